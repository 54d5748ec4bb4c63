package dev.packsight.fade;

import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Vehicle;
import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.fade.vehicle.Task;
import dev.packsight.fade.vehicle.Trace;
import dev.packsight.fade.vehicle.VehicleLife;
import dev.packsight.physics.RoadLoad;
import dev.packsight.physics.Units;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Warning;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fills a request's vehicle life in from the battery's past and its type, and refuses what cannot be. */
record VehicleUsage(FadeUsage usage, String place, Biography past, Norms norms) {
    private static final RoadLoad USUAL_CAR = new RoadLoad(1650, 0.29, 2.3, 0.01);
    private static final double USUAL_VOLTAGE_V = 360;
    private static final double USUAL_PACK_KWH = 24;
    private static final double SOCKET_KW = 1.9;
    private static final double WALL_BOX_KW = 6.6;
    private static final double FAST_KW = 50;
    private static final double PANEL_KW = 0.9;

    /** The mean magnitude of PJM's RegD signal. */
    private static final double CALLED_SHARE = 0.5;

    /** As Idaho National Laboratory found, by the paper's account. */
    private static final FadeUsage.FadeChargerShares USUAL_SHARES =
            new FadeUsage.FadeChargerShares(0.38, 0.55, 0.07, null);

    private enum Service {
        SOLAR,
        REGULATION,
        PEAK_SHAVING
    }

    VehicleLife life(Stress stress, List<Warning> warnings) {
        BatteryType type = norms.type();
        Vehicle vehicle = type.vehicle();
        if (vehicle == null) {
            warnings.add(new Warning(
                    "vehicle-assumed", "The battery type has no vehicle, so a compact car of 1,650 kg is assumed."));
        }
        double voltageV = Objects.requireNonNullElse(type.nominalVoltageV(), USUAL_VOLTAGE_V);
        double ratedAh = type.ratedCapacityAh();
        if (Norms.isCell(type)) {
            voltageV = USUAL_VOLTAGE_V;
            ratedAh = 1000 * USUAL_PACK_KWH / voltageV;
            warnings.add(
                    new Warning(
                            "pack-assumed",
                            "The battery type is too small to drive a car, so a 24 kWh pack of such cells is assumed. For your own pack, make a type with this one as its cellType."));
        } else if (type.nominalVoltageV() == null) {
            warnings.add(
                    new Warning("voltage-assumed", "The battery type has no nominalVoltageV, so 360 V is assumed."));
        }
        // A fleet of cells says nothing of how full a car is parked.
        boolean socKnown =
                usage.meanSocPercent() != null || past.conditions().contains(Condition.SOC) || !norms.ceaseless();
        return new VehicleLife(
                vehicle == null
                        ? USUAL_CAR
                        : new RoadLoad(
                                vehicle.massKg(),
                                vehicle.dragCoefficient(),
                                vehicle.frontalAreaM2(),
                                vehicle.rollingResistance()),
                ratedAh,
                voltageV,
                kmPerDay(),
                trace(),
                chargers(),
                task(Service.SOLAR),
                task(Service.REGULATION),
                task(Service.PEAK_SHAVING),
                usage.hourlyTemperatureC() == null ? null : FadeUsage.array(usage.hourlyTemperatureC()),
                socKnown ? stress : stress.withSoc(Stress.ROAD.parkedSoc(), Stress.ROAD.cyclingSoc()),
                habits());
    }

    private double kmPerDay() {
        if (usage.distanceKmPerYear() != null) {
            return usage.distanceKmPerYear() / Units.DAYS_PER_YEAR;
        }
        double before = past.life().usual().kmPerDay();
        return before > 0 && !past.ceaseless() && !norms.ceaseless() ? before : Norms.USUAL_KM_PER_DAY;
    }

    private VehicleLife.Habits habits() {
        Pace before = past.life().usual();
        boolean drivenAsBefore =
                usage.speedTrace() == null && past.checkups() > 0 && !past.ceaseless() && before.kmPerDay() > 0;
        return new VehicleLife.Habits(
                drivenAsBefore ? before.cyclesPerDay() / before.kmPerDay() : null,
                habit(
                        Condition.DISCHARGE_RATE,
                        usage.speedTrace() == null,
                        before.stress().dischargeCRate()),
                habit(
                        Condition.CHARGE_RATE,
                        usage.chargerShares() == null,
                        before.stress().chargeCRate()),
                habit(Condition.DEPTH, true, before.stress().depth()));
    }

    /** What a scenario does not change stays as the battery's own forecast has it, known or assumed. */
    private @Nullable Double habit(Condition condition, boolean unchanged, double value) {
        return unchanged
                        && !past.ceaseless()
                        && (past.checkups() > 0 || past.conditions().contains(condition))
                ? value
                : null;
    }

    private Trace trace() {
        FadeUsage.FadeSpeedTrace given = usage.speedTrace();
        if (given == null) {
            return Trace.MIXED;
        }
        List<Double> speeds = given.speedKmh() == null ? given.speedMps() : given.speedKmh();
        if (speeds == null || (given.speedKmh() != null && given.speedMps() != null)) {
            throw Problem.badRequest(place + ".speedTrace needs exactly one of speedKmh and speedMps.");
        }
        double toMs = given.speedKmh() == null ? 1 : 1 / 3.6;
        Trace trace = new Trace(
                speeds.stream().mapToDouble(speed -> speed * toMs).toArray(),
                Objects.requireNonNullElse(given.stepS(), 1.0),
                Math.atan(orZero(given.gradePercent()) / 100));
        if (trace.meanSpeedMs() < 0.5) {
            throw Problem.badRequest(
                    place
                            + ".speedTrace hardly moves: its mean is under 1.8 km/h. Give a sample of driving, or for a parked vehicle distanceKmPerYear 0.");
        }
        return trace;
    }

    private List<VehicleLife.Charger> chargers() {
        FadeUsage.FadeChargerShares shares = Objects.requireNonNullElse(usage.chargerShares(), USUAL_SHARES);
        double sum = orZero(shares.l1()) + orZero(shares.l2()) + orZero(shares.l3());
        if (Math.abs(sum - 1) > 0.011 && Math.abs(sum - 100) > 1.1) {
            throw Problem.badRequest(String.format(
                    Locale.ROOT,
                    "%s.chargerShares add up to %.4g. Make l1, l2 and l3 add up to 1, or to 100 as percentages.",
                    place,
                    sum));
        }
        return List.of(
                new VehicleLife.Charger(SOCKET_KW, orZero(shares.l1()) / sum),
                new VehicleLife.Charger(WALL_BOX_KW, orZero(shares.l2()) / sum),
                new VehicleLife.Charger(
                        Objects.requireNonNullElse(shares.l3PowerKw(), FAST_KW), orZero(shares.l3()) / sum));
    }

    /** All services of one kind together. */
    private Task task(Service wanted) {
        List<FadeUsage.FadeGridService> services = Objects.requireNonNullElse(usage.gridServices(), List.of());
        Task total = Task.NONE;
        double allHours = 0;
        for (int i = 0; i < services.size(); i++) {
            FadeUsage.FadeGridService given = services.get(i);
            Service kind = kind(given, "%s.gridServices[%d]".formatted(place, i));
            double days = Math.min(1, Objects.requireNonNullElse(given.daysPerYear(), 365.0) / 365);
            double hours = days * Objects.requireNonNullElse(given.hours(), kind == Service.SOLAR ? 3.0 : 2.0);
            double kw = Objects.requireNonNullElse(given.powerKw(), kind == Service.SOLAR ? PANEL_KW : WALL_BOX_KW);
            allHours += hours;
            if (kind == wanted) {
                total = total.and(
                        switch (kind) {
                            case SOLAR -> new Task(kw, kw * hours, 0);
                            case PEAK_SHAVING -> new Task(kw, 0, kw * hours);
                            case REGULATION -> regulation(kw * calledShare(given), hours);
                        });
            }
        }
        if (allHours > 24) {
            throw Problem.badRequest(
                    place + ".gridServices take more than 24 hours a day together. Lower their hours or daysPerYear.");
        }
        return total;
    }

    /** The signal is neutral in energy. */
    private static Task regulation(double meanKw, double hours) {
        return new Task(meanKw, meanKw * hours / 2, meanKw * hours / 2);
    }

    private static double calledShare(FadeUsage.FadeGridService service) {
        return service.signal() == null
                ? CALLED_SHARE
                : service.signal().stream().mapToDouble(Math::abs).average().orElseThrow();
    }

    private static Service kind(FadeUsage.FadeGridService service, String where) {
        Service kind = switch (service.kind().toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
            case "solar" -> Service.SOLAR;
            case "frequencyregulation", "regulation" -> Service.REGULATION;
            case "peakshaving" -> Service.PEAK_SHAVING;
            default -> throw Problem.badRequest(where + ".kind must be solar, frequencyRegulation or peakShaving.");
        };
        if (service.signal() != null && kind != Service.REGULATION) {
            throw Problem.badRequest(where + ".signal belongs to frequencyRegulation. Leave it out.");
        }
        return kind;
    }

    private static double orZero(@Nullable Double value) {
        return value == null ? 0 : value;
    }
}
