package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Tabled;

/** Takes one battery through its steps under one draw: the doses add up, and the filter follows the readings. */
final class Walk {
    final Filter filter;
    double calendarDose;
    double cyclingDose;
    double trapped;

    /** What the power laws have lost so far. */
    double lawLoss;

    /** What the battery itself has lost so far, as far as its readings tell. It drives the knee. */
    double lost;

    /** The loss that was expected in the last step. */
    double stepLoss;

    /** The two terms of the law's loss. */
    double calendarLoss;

    double cyclingLoss;

    /** In the last step: the share of the swing that was kept, and what the trapped loss tended to. */
    double kept;

    double trappedLimit;

    private final Wear wear;
    private final Life life;
    private final double swingsPerDay;
    private double initialLevel;
    private double dosePerDay;
    private double dosePerCycle;

    /** The head start is the time of usual use before day zero. */
    Walk(Wear wear, Life life, double headStartDays) {
        this.wear = wear;
        this.life = life;
        this.filter = new Filter(wear);
        this.swingsPerDay = 1 / wear.get(Parameter.SWING_DAYS);
        this.initialLevel = filter.level;
        if (headStartDays > 0) {
            Pace usual = life.usual();
            calendarDose = headStartDays * wear.calendarDosePerDay(usual.stress());
            cyclingDose = headStartDays * usual.cyclesPerDay() * wear.cyclingDosePerCycle(usual.stress());
        }
    }

    /** Steps are taken in order. */
    void take(int step) {
        Stress stress = life.stress()[step];
        if (step == 0 || !stress.equals(life.stress()[step - 1])) {
            dosePerDay = wear.calendarDosePerDay(stress);
            dosePerCycle = wear.cyclingDosePerCycle(stress);
        }
        double days = life.days()[step] - life.dayBefore(step);
        calendarDose += days * dosePerDay;
        double cycles = life.cycles()[step] - life.cyclesBefore(step);
        cyclingDose += cycles * dosePerCycle;
        calendarLoss = wear.calendarLoss(calendarDose);
        cyclingLoss = wear.cyclingLoss(cyclingDose);
        double loss = calendarLoss + cyclingLoss;
        stepLoss = wear.withKnee(Math.max(0, loss - lawLoss), lost);
        lawLoss = loss;
        boolean isFirst = filter.readings == 0;
        kept = Tabled.exp(-days * swingsPerDay);
        filter.predict(stepLoss, kept);
        trappedLimit = wear.trappedLimit(stress, cycles / days);
        double change = wear.trappedChange(trapped, trappedLimit, days);
        trapped += change;
        filter.trap(change);
        filter.update(life, step);
        if (isFirst) {
            initialLevel = filter.level + lost + stepLoss * filter.rate;
        }
        lost = Math.max(0, Math.min(100, initialLevel - filter.level));
    }

    Walk toEnd() {
        for (int step = 0; step < life.size(); step++) {
            take(step);
        }
        return this;
    }
}
