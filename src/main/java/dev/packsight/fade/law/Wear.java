package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Tabled;
import dev.packsight.physics.Units;

/**
 * The default law under one draw: loss = (calendar dose)^z + (cycling dose)^ζ. A dose grows at a rate that the stress
 * sets, so a change of use carries on from the wear so far, and under steady use each term is a power law.
 */
final class Wear {
    static final double REFERENCE_CYCLES = 1000;

    static final double REFERENCE_K = 298.15;
    static final double SHALLOWEST = 0.01;
    private static final double SHALLOW = 0.3;
    private static final double DEEP = 0.7;

    /** The loss, in points, past which a knee gets no steeper. */
    static final double STEEPEST_AT = 20;

    final double logCalendarLoss;
    final double logCyclingLoss;

    private final double[] draw;
    private final double calendarExponent;
    private final double cyclingExponent;
    private final double knee;

    /** The exponents' inverses, since the likelihood would else spend much of its time dividing. */
    private final double calendarRoot;

    private final double cyclingRoot;

    Wear(double[] draw) {
        this.draw = draw;
        this.logCalendarLoss = Tabled.log(Parameter.CALENDAR_LOSS.in(draw));
        this.logCyclingLoss = Tabled.log(Parameter.CYCLING_LOSS.in(draw));
        this.calendarExponent = Parameter.CALENDAR_EXPONENT.in(draw);
        this.cyclingExponent = Parameter.CYCLING_EXPONENT.in(draw);
        this.knee = Parameter.KNEE.in(draw);
        this.calendarRoot = 1 / calendarExponent;
        this.cyclingRoot = 1 / cyclingExponent;
    }

    double get(Parameter parameter) {
        return parameter.in(draw);
    }

    double calendarDosePerDay(Stress stress) {
        double logLoss = logCalendarLoss + get(Parameter.CALENDAR_SOC) * (stress.parkedSoc() - 0.5);
        return Tabled.exp(logLoss * calendarRoot + heat(stress, get(Parameter.CALENDAR_ENERGY) * calendarRoot))
                * (1 / Units.DAYS_PER_YEAR);
    }

    double cyclingDosePerCycle(Stress stress) {
        double logLoss = logCyclingLoss
                + get(Parameter.CYCLING_SOC) * (stress.cyclingSoc() - 0.5)
                + get(Parameter.CHARGE_RATE) * (stress.chargeCRate() - 1)
                + get(Parameter.DISCHARGE_RATE) * (stress.dischargeCRate() - 1)
                + get(Parameter.DEPTH_EXPONENT) * Tabled.log(Math.max(SHALLOWEST, stress.depth()));
        return Tabled.exp(logLoss * cyclingRoot + heat(stress, get(Parameter.CYCLING_ENERGY) * cyclingRoot))
                * (1 / REFERENCE_CYCLES);
    }

    double calendarLoss(double dose) {
        return power(dose, calendarExponent);
    }

    double cyclingLoss(double dose) {
        return power(dose, cyclingExponent);
    }

    double loss(double calendarDose, double cyclingDose) {
        return calendarLoss(calendarDose) + cyclingLoss(cyclingDose);
    }

    /** What the power laws' next loss grows to when wear feeds itself: dℓ = (1 + κ·min(ℓ, 20))·dL. */
    double withKnee(double loss, double lostSoFar) {
        double pace = 1 + knee * Math.min(STEEPEST_AT, lostSoFar);
        double u = knee * loss;
        double grown = pace * loss * (u < 0.02 ? 1 + u * (0.5 + u * (1.0 / 6 + u / 24)) : (Tabled.exp(u) - 1) / u);
        double room = Math.max(0, STEEPEST_AT - lostSoFar);
        if (grown <= room) {
            return grown;
        }
        return room + (1 + knee * STEEPEST_AT) * (loss - (room > 0 ? Math.log1p(knee * room / pace) / knee : 0));
    }

    /**
     * The loss that shallow cycles without rest tend to, as they leave lithium unevenly spread. It is greatest at a
     * middle state of charge, absent from deep cycles and small in a vehicle, which mostly stands.
     */
    double trappedLimit(Stress stress, double cyclesPerDay) {
        double shallowness = Math.min(1, (DEEP - stress.depth()) / (DEEP - SHALLOW));
        if (shallowness <= 0 || !(cyclesPerDay > 0)) {
            return 0;
        }
        double duty = Math.min(1, cyclesPerDay / stress.ceaselessCyclesPerDay());
        double offCentre = (stress.cyclingSoc() - 0.5) / get(Parameter.TRAPPED_SOC_WIDTH);
        return get(Parameter.TRAPPED_LOSS) * shallowness * duty * duty * Tabled.exp(-offCentre * offCentre);
    }

    /** How much the trapped loss moves towards its limit in this time. */
    double trappedChange(double trapped, double limit, double days) {
        return trapped == limit ? 0 : (limit - trapped) * (1 - Tabled.exp(-days / get(Parameter.TRAPPED_DAYS)));
    }

    private static double heat(Stress stress, double energyJPerMol) {
        return stress.logArrhenius(energyJPerMol) + energyJPerMol * (1 / (Stress.GAS_CONSTANT * REFERENCE_K));
    }

    private static double power(double dose, double exponent) {
        return dose > 0 ? Tabled.exp(exponent * Tabled.log(dose)) : 0;
    }
}
