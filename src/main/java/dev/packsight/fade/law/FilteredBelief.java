package dev.packsight.fade.law;

import java.util.Arrays;

/** A battery under one draw of the default law, with its own effects learned from its readings. */
final class FilteredBelief implements Belief {
    /** Ages that a battery may have besides its fleet's usual one, and the prior weight of them all. */
    private static final double[] OTHER_AGES_DAYS = {0, 90, 365, 730, 1100, 1800, 2900, 4400};

    private static final double OTHER_AGES_WEIGHT = 0.2;

    /** However its readings rise, a battery is taken to fade at no less than this share of its fleet's rate. */
    private static final double LEAST_RATE = 0.1;

    private final Wear wear;
    private final Life life;
    private final double headStartDays;
    private final Walk walk;

    /** The doses and the trapped loss before each step and after the last, and the loss that was expected in each. */
    private final double[] calendarDoses;

    private final double[] cyclingDoses;
    private final double[] trapped;
    private final double[] stepLosses;

    /** The share, from 0 to 1, picks among the ages that the first reading allows. */
    FilteredBelief(double[] draw, Life life, double share) {
        this.wear = new Wear(draw);
        this.life = life;
        this.headStartDays = life.ageKnown() ? 0 : drawAge(wear, life, share);
        this.walk = new Walk(wear, life, headStartDays);
        this.calendarDoses = new double[life.size() + 1];
        this.cyclingDoses = new double[life.size() + 1];
        this.trapped = new double[life.size() + 1];
        this.stepLosses = new double[life.size()];
        for (int step = 0; step < life.size(); step++) {
            walk.take(step);
            calendarDoses[step + 1] = walk.calendarDose;
            cyclingDoses[step + 1] = walk.cyclingDose;
            trapped[step + 1] = walk.trapped;
            stepLosses[step] = walk.stepLoss;
        }
    }

    @Override
    public double headStartDays() {
        return headStartDays;
    }

    @Override
    public Course course(Pace future, Luck luck) {
        return new Onward(future, luck);
    }

    private static double drawAge(Wear wear, Life life, double share) {
        double[] ages = Arrays.copyOf(OTHER_AGES_DAYS, OTHER_AGES_DAYS.length + 1);
        ages[OTHER_AGES_DAYS.length] = wear.get(Parameter.HEAD_START);
        double[] cumulative = new double[ages.length];
        double total = 0;
        for (int i = 0; i < ages.length; i++) {
            Walk first = new Walk(wear, life, ages[i]);
            first.take(0);
            double prior =
                    i < OTHER_AGES_DAYS.length ? OTHER_AGES_WEIGHT / OTHER_AGES_DAYS.length : 1 - OTHER_AGES_WEIGHT;
            double weight = prior * Math.exp(first.filter.logLikelihood());
            total += Double.isFinite(weight) ? weight : 0;
            cumulative[i] = total;
        }
        int chosen = 0;
        while (chosen < ages.length - 1 && cumulative[chosen] <= share * total) {
            chosen++;
        }
        return ages[chosen];
    }

    /** The filter at its end, having been pinned on a past day. */
    private Filter smoothed(double day, boolean withSwing) {
        Filter filter = new Filter(wear);
        int pinnedStep = life.stepOf(day);
        for (int step = 0; step < life.size(); step++) {
            double loss = stepLosses[step];
            double change = trapped[step + 1] - trapped[step];
            double from = life.dayBefore(step);
            if (step == pinnedStep) {
                double before = loss * shareOfLoss(step, life.shareOf(step, day));
                filter.predict(before, kept(day - from));
                filter.trap(change * life.shareOf(step, day));
                filter.pin(withSwing);
                change *= 1 - life.shareOf(step, day);
                loss -= before;
                from = day;
            }
            filter.predict(loss, kept(life.days()[step] - from));
            filter.trap(change);
            filter.update(life, step);
        }
        return filter;
    }

    private double shareOfLoss(int step, double shareOfTime) {
        double start = wear.loss(calendarDoses[step], cyclingDoses[step]);
        double whole = wear.loss(calendarDoses[step + 1], cyclingDoses[step + 1]) - start;
        double part = wear.loss(
                        calendarDoses[step] + shareOfTime * (calendarDoses[step + 1] - calendarDoses[step]),
                        cyclingDoses[step] + shareOfTime * (cyclingDoses[step + 1] - cyclingDoses[step]))
                - start;
        return whole > 0 ? wear.withKnee(part, 0) / wear.withKnee(whole, 0) : shareOfTime;
    }

    private double kept(double days) {
        return Math.exp(-days / wear.get(Parameter.SWING_DAYS));
    }

    /**
     * The future loss is the law's, times the battery's rate, times a log-normal factor with the variance that the
     * filter's drifts add up to by then. So its spread grows with the horizon.
     */
    private final class Onward implements Course {
        private final Filter end = walk.filter;
        private final Luck luck;
        private final double calendarPerDay;
        private final double cyclingPerDay;
        private final double trappedLimit;
        private final double scale;
        private final double levelSd;
        private final double rate;
        private final double rateVar;

        Onward(Pace future, Luck luck) {
            this.luck = luck;
            calendarPerDay = wear.calendarDosePerDay(future.stress());
            cyclingPerDay = wear.cyclingDosePerCycle(future.stress()) * future.cyclesPerDay();
            trappedLimit = wear.trappedLimit(future.stress(), future.cyclesPerDay());
            double freedom = Filter.FREEDOM + end.readings;
            scale = Math.sqrt((Filter.FREEDOM + end.surprise) / freedom / Luck.gamma(freedom / 2, luck.scale()));
            levelSd = Math.sqrt(Math.max(1e-12, end.levelVar));
            // The rate given the level that was drawn.
            rate = Math.max(LEAST_RATE, end.rate + scale * luck.level() * end.levelRate / levelSd);
            rateVar = Math.max(0, end.rateVar - Filter.square(end.levelRate / levelSd));
        }

        @Override
        public double lastingPercent(double day) {
            if (day < life.lastDay()) {
                Filter past = smoothed(day, false);
                return past.pinnedMean + scale * luck.level() * Math.sqrt(Math.max(0, past.pinnedVar));
            }
            double days = day - life.lastDay();
            double change = wear.trappedChange(walk.trapped, trappedLimit, days);
            double doubt = scale * luck.rate() * Math.sqrt(Filter.TRAPPED_VARIANCE * Math.abs(change));
            return end.level + scale * luck.level() * levelSd - lossAfter(days) - change - doubt;
        }

        @Override
        public double readingPercent(double day) {
            if (day < life.lastDay()) {
                Filter past = smoothed(day, true);
                return past.pinnedMean
                        + scale * luck.noise() * Math.sqrt(Math.max(0, past.pinnedVar) + end.readingVar());
            }
            double kept = kept(day - life.lastDay());
            double withLevel = end.levelSwing / levelSd;
            double swingVar = kept * kept * Math.max(0, end.swingVar - withLevel * withLevel)
                    + (1 - kept * kept) * Filter.square(wear.get(Parameter.SWING_SD));
            return lastingPercent(day)
                    + kept * (end.swing + scale * luck.level() * withLevel)
                    + scale * luck.noise() * Math.sqrt(swingVar + end.readingVar());
        }

        private double lossAfter(double days) {
            double loss = wear.loss(walk.calendarDose + days * calendarPerDay, walk.cyclingDose + days * cyclingPerDay)
                    - walk.lawLoss;
            if (!(loss > 0)) {
                return 0;
            }
            // A drift late in a knee has little time to act: over the law's loss u/κ it counts as about exp(u/4).
            double knee = wear.get(Parameter.KNEE);
            double drifted = Math.min(100, (1 + knee * walk.lost) * loss * Math.exp(Math.min(1, knee * loss / 4)));
            double variance = rateVar
                    + Filter.square(wear.get(Parameter.RATE_DRIFT)) * drifted / 3
                    + Filter.square(wear.get(Parameter.LEVEL_DRIFT)) / drifted;
            double logSd = Math.sqrt(Math.log1p(variance * Filter.square(scale / rate)));
            return wear.withKnee(loss * rate * Math.exp(logSd * luck.rate()), walk.lost);
        }
    }
}
