package dev.packsight.fade;

import dev.packsight.catalog.BatteryType;
import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.physics.Units;

/**
 * What stands in for all that a battery's check-ups or a request leave out.
 *
 * @param typical the mean use of the fleet that was trained on, or of a usual car
 * @param ceaseless whether that fleet had cells on a cycler, with no times
 */
record Norms(BatteryType type, Pace typical, boolean ceaseless) {
    static final double USUAL_KM_PER_DAY = 15_000 / Units.DAYS_PER_YEAR;

    /** Less energy than this is a cell's or a module's. */
    private static final double LEAST_PACK_KWH = 2;

    private static final double LEAST_PACK_AH = 20;
    private static final double MOST_CELL_VOLTAGE_V = 5;

    private static final double USUAL_KWH_PER_KM = 0.18;
    private static final double USUAL_KM_PER_CYCLE = 300;

    static Norms ofUsualCar(BatteryType type) {
        boolean drives = type.vehicle() != null
                || (type.warranty() != null && type.warranty().distanceKm() != null);
        return new Norms(
                type,
                new Pace(Stress.ROAD, USUAL_KM_PER_DAY / ratedKmPerCycle(type), drives ? USUAL_KM_PER_DAY : 0),
                false);
    }

    /** Whether the type is too small to drive a vehicle. */
    static boolean isCell(BatteryType type) {
        Double voltageV = type.nominalVoltageV();
        if (voltageV == null) {
            return type.ratedCapacityAh() < LEAST_PACK_AH;
        }
        return voltageV < MOST_CELL_VOLTAGE_V
                || (type.vehicle() == null && voltageV * type.ratedCapacityAh() < 1000 * LEAST_PACK_KWH);
    }

    /** Whether distance applies to the type. */
    boolean drives() {
        return typical.kmPerDay() > 0 || ofUsualCar(type).typical.kmPerDay() > 0;
    }

    /** The typical use, with the distance that goes with it. */
    Pace usual() {
        return new Pace(typical.stress(), typical.cyclesPerDay(), drives() ? typical.cyclesPerDay() * kmPerCycle() : 0);
    }

    double kmPerCycle() {
        return typical.kmPerDay() > 0 && typical.cyclesPerDay() > 0
                ? typical.kmPerDay() / typical.cyclesPerDay()
                : ratedKmPerCycle(type);
    }

    /** The typical pace, or a usual car's if the fleet was only stored. */
    double cyclesPerDay() {
        return typical.cyclesPerDay() > 0 ? typical.cyclesPerDay() : USUAL_KM_PER_DAY / kmPerCycle();
    }

    private static double ratedKmPerCycle(BatteryType type) {
        double kwh = type.nominalVoltageV() == null ? 0 : type.nominalVoltageV() * type.ratedCapacityAh() / 1000;
        return kwh >= LEAST_PACK_KWH ? kwh / USUAL_KWH_PER_KM : USUAL_KM_PER_CYCLE;
    }
}
