package dev.packsight.fade.law;

/** A battery under one draw of the paper's law. As in the paper, the estimate comes from its use alone. */
final class PaperBelief implements Belief {
    private final PaperLaw law;
    private final Life life;
    private final double[] doses;

    PaperBelief(double[] draw, Life life) {
        this.law = PaperLaw.of(draw);
        this.life = life;
        this.doses = law.doses(life);
    }

    @Override
    public double headStartDays() {
        return 0;
    }

    @Override
    public Course course(Pace future, Luck luck) {
        double dosePerDay = law.dosePerCycle(future.stress()) * future.cyclesPerDay();
        return new Course() {
            @Override
            public double lastingPercent(double day) {
                double dose = doseOn(day, dosePerDay);
                double mean = law.fadePercent(dose);
                return PaperLaw.initialPercent(life)
                        - (dose > 0 ? mean * Luck.gamma(mean / law.dispersion(), luck.rate()) : 0);
            }

            @Override
            public double readingPercent(double day) {
                return lastingPercent(day) + PaperLaw.READING_SD * luck.noise();
            }
        };
    }

    double doseOn(double day, double futureDosePerDay) {
        int step = life.stepOf(day);
        return step == life.size()
                ? doses[step] + (day - life.lastDay()) * futureDosePerDay
                : doses[step] + life.shareOf(step, day) * (doses[step + 1] - doses[step]);
    }
}
