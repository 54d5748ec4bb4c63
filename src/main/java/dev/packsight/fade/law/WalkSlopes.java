package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Tabled;

/**
 * The slopes of one battery's log-likelihood over the law's parameters: a {@link Walk} to its end, and then back by the
 * chain rule. They only steer proposals, so an error in them would slow the sampler and not bias it.
 */
final class WalkSlopes {

    /** The walk between two steps. */
    private record Mark(
            double calendarDose,
            double cyclingDose,
            double calendarLoss,
            double cyclingLoss,
            double trapped,
            double trappedLimit,
            double lost,
            double stepLoss,
            double kept,
            int readings,
            FilterSlopes.Before filter,
            FilterSlopes.Update update) {
        Mark(Walk walk) {
            this(
                    walk.calendarDose,
                    walk.cyclingDose,
                    walk.calendarLoss,
                    walk.cyclingLoss,
                    walk.trapped,
                    walk.trappedLimit,
                    walk.lost,
                    walk.stepLoss,
                    walk.kept,
                    walk.filter.readings,
                    new FilterSlopes.Before(walk.filter),
                    new FilterSlopes.Update(walk.filter));
        }
    }

    private final Wear wear;
    private final Life life;
    private final double[] slopes;
    private final FilterSlopes filter;

    // The slopes over the walk's fields of these names.
    private double calendarDose;
    private double cyclingDose;
    private double trapped;
    private double lawLoss;
    private double lost;
    private double initialLevel;

    private WalkSlopes(Wear wear, Life life, double[] slopes, Filter end) {
        this.wear = wear;
        this.life = life;
        this.slopes = slopes;
        this.filter = new FilterSlopes(end);
    }

    /** Adds them to {@code slopes}, and returns the log-likelihood. */
    static double add(Wear wear, Life life, double[] slopes) {
        double headStartDays = life.ageKnown() ? 0 : wear.get(Parameter.HEAD_START);
        Walk walk = new Walk(wear, life, headStartDays);
        Mark[] marks = new Mark[life.size() + 1];
        marks[0] = new Mark(walk);
        for (int step = 0; step < life.size(); step++) {
            walk.take(step);
            marks[step + 1] = new Mark(walk);
        }
        WalkSlopes back = new WalkSlopes(wear, life, slopes, walk.filter);
        for (int step = life.size() - 1; step >= 0; step--) {
            back.undo(step, marks[step], marks[step + 1]);
        }
        back.filter.addTo(slopes, wear);
        if (headStartDays > 0) {
            double calendar = back.calendarDose * marks[0].calendarDose;
            double cycling = back.cyclingDose * marks[0].cyclingDose;
            back.undoDoses(life.usual().stress(), calendar, cycling);
            back.add(Parameter.HEAD_START, (calendar + cycling) / headStartDays);
        }
        return walk.filter.logLikelihood();
    }

    private void undo(int step, Mark before, Mark after) {
        double days = life.days()[step] - life.dayBefore(step);
        double stepLoss = 0;
        if (after.lost > 0 && after.lost < 100) {
            initialLevel += lost;
            filter.level -= lost;
        }
        lost = 0;
        if (before.readings == 0) {
            filter.level += initialLevel;
            filter.rate += initialLevel * after.stepLoss;
            stepLoss = initialLevel * after.filter.rate();
            lost = initialLevel;
            initialLevel = 0;
        }
        if (after.readings > before.readings) {
            filter.undoUpdate(after.update, life.counts()[step]);
        }
        undoTrap(life.stress()[step], days, before, after);
        stepLoss += filter.ofLoss(before.filter, after.stepLoss, after.kept);
        add(
                Parameter.SWING_DAYS,
                filter.ofKept(before.filter, after.stepLoss, after.kept)
                        * after.kept
                        * days
                        / Filter.square(wear.get(Parameter.SWING_DAYS)));
        filter.undoPredict(after.stepLoss, after.kept);
        double unbent = undoKnee(stepLoss, before.lost, after.stepLoss);
        calendarDose +=
                undoPower(Parameter.CALENDAR_EXPONENT, after.calendarDose, (lawLoss + unbent) * after.calendarLoss);
        cyclingDose += undoPower(Parameter.CYCLING_EXPONENT, after.cyclingDose, (lawLoss + unbent) * after.cyclingLoss);
        lawLoss = -unbent;
        undoDoses(
                life.stress()[step],
                calendarDose * (after.calendarDose - before.calendarDose),
                cyclingDose * (after.cyclingDose - before.cyclingDose));
    }

    private void undoTrap(Stress stress, double days, Mark before, Mark after) {
        double lastingDays = wear.get(Parameter.TRAPPED_DAYS);
        double width = wear.get(Parameter.TRAPPED_SOC_WIDTH);
        double left = Tabled.exp(-days / lastingDays);
        double change = trapped + filter.ofTrap(after.trapped - before.trapped);
        double logLimit = change * (1 - left) * after.trappedLimit;
        trapped -= change * (1 - left);
        add(
                Parameter.TRAPPED_DAYS,
                change * (before.trapped - after.trappedLimit) * left * days / (lastingDays * lastingDays));
        add(Parameter.TRAPPED_LOSS, logLimit / wear.get(Parameter.TRAPPED_LOSS));
        add(
                Parameter.TRAPPED_SOC_WIDTH,
                logLimit * 2 * Filter.square(stress.cyclingSoc() - 0.5) / (width * width * width));
    }

    /** Gives the slope over the law's loss in the step, which is ∫ dℓ / pace(ℓ). That over κ is by Simpson's rule. */
    private double undoKnee(double slope, double from, double stepLoss) {
        double unbent = slope * pace(from + stepLoss);
        lost += unbent / pace(from) - slope;
        add(
                Parameter.KNEE,
                unbent * stepLoss / 6 * (bend(from) + 4 * bend(from + stepLoss / 2) + bend(from + stepLoss)));
        return unbent;
    }

    private double pace(double lostSoFar) {
        return 1 + wear.get(Parameter.KNEE) * Math.min(Wear.STEEPEST_AT, lostSoFar);
    }

    private double bend(double lostSoFar) {
        return Math.min(Wear.STEEPEST_AT, lostSoFar) / Filter.square(pace(lostSoFar));
    }

    /** From the slope over the logarithm of dose^exponent to that over the dose. */
    private double undoPower(Parameter exponent, double dose, double logLoss) {
        if (!(dose > 0)) {
            return 0;
        }
        add(exponent, logLoss * Tabled.log(dose));
        return logLoss * wear.get(exponent) / dose;
    }

    /** Takes the slopes over the logarithms of the two doses that were added under one stress. */
    private void undoDoses(Stress stress, double logCalendar, double logCycling) {
        double calendarRoot = 1 / wear.get(Parameter.CALENDAR_EXPONENT);
        double calendar = logCalendar * calendarRoot;
        add(Parameter.CALENDAR_LOSS, calendar / wear.get(Parameter.CALENDAR_LOSS));
        // The exponent divides each term of the dose's logarithm.
        add(
                Parameter.CALENDAR_EXPONENT,
                -calendarRoot
                        * (calendar * wear.logCalendarLoss
                                + term(Parameter.CALENDAR_SOC, calendar * (stress.parkedSoc() - 0.5))
                                + term(
                                        Parameter.CALENDAR_ENERGY,
                                        calendar * heat(stress, wear.get(Parameter.CALENDAR_ENERGY) * calendarRoot))));
        double cyclingRoot = 1 / wear.get(Parameter.CYCLING_EXPONENT);
        double cycling = logCycling * cyclingRoot;
        add(Parameter.CYCLING_LOSS, cycling / wear.get(Parameter.CYCLING_LOSS));
        add(
                Parameter.CYCLING_EXPONENT,
                -cyclingRoot
                        * (cycling * wear.logCyclingLoss
                                + term(Parameter.CYCLING_SOC, cycling * (stress.cyclingSoc() - 0.5))
                                + term(Parameter.CHARGE_RATE, cycling * (stress.chargeCRate() - 1))
                                + term(Parameter.DISCHARGE_RATE, cycling * (stress.dischargeCRate() - 1))
                                + term(
                                        Parameter.DEPTH_EXPONENT,
                                        cycling * Tabled.log(Math.max(Wear.SHALLOWEST, stress.depth())))
                                + term(
                                        Parameter.CYCLING_ENERGY,
                                        cycling * heat(stress, wear.get(Parameter.CYCLING_ENERGY) * cyclingRoot))));
    }

    /** The slope of the Arrhenius term over its energy. */
    private static double heat(Stress stress, double energyJPerMol) {
        double perKelvin = 1 / stress.kelvin();
        double exponent = energyJPerMol * (1 / Stress.GAS_CONSTANT) * perKelvin;
        double swing = Filter.square(stress.temperatureSdC() * perKelvin);
        return (1 / Wear.REFERENCE_K + perKelvin * ((exponent - 1) * swing - 1)) * (1 / Stress.GAS_CONSTANT);
    }

    /** Adds a slope, and gives it times its parameter. */
    private double term(Parameter parameter, double slope) {
        add(parameter, slope);
        return slope * wear.get(parameter);
    }

    private void add(Parameter parameter, double slope) {
        slopes[parameter.index()] += slope;
    }
}
