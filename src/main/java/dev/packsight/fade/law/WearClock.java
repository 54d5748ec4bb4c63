package dev.packsight.fade.law;

import dev.packsight.fade.mcmc.Tabled;
import dev.packsight.fade.shape.CapacitySeries;
import dev.packsight.fade.shape.ShapePrior;
import dev.packsight.numerics.Interpolation;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Turns a battery's days and use into wear, by the default law of stress. A steady use gathers one unit of wear in the
 * time that the law takes to lose ten points in it, and wear adds up when the use changes.
 */
final class WearClock {

    private static final int NEWTON_STEPS = 4;

    /** A pack's reading has this much variance by chance alone. Beyond it, most of an interval is the gauge's scale. */
    private static final double CHANCE_VARIANCE = 0.09;

    private static final double COMMON_SHARE = 0.8;

    private final Wear law;
    private final Life life;

    /** From day zero on: the day of each reading, and the wear and the trapped loss by then. */
    private final double[] days;

    private final double[] wear;
    private final double[] trapped;

    WearClock(Wear law, Life life) {
        this.law = law;
        this.life = life;
        days = new double[life.size() + 1];
        wear = new double[life.size() + 1];
        trapped = new double[life.size() + 1];
        for (int step = 0; step < life.size(); step++) {
            double length = life.days()[step] - life.dayBefore(step);
            double cycles = life.cycles()[step] - life.cyclesBefore(step);
            Stress stress = life.stress()[step];
            days[step + 1] = life.days()[step];
            wear[step + 1] = wear[step] + wear(law, stress, length, cycles);
            trapped[step + 1] =
                    trapped[step] + law.trappedChange(trapped[step], law.trappedLimit(stress, cycles / length), length);
        }
    }

    /** The law in the middle of these draws: each parameter's geometric mean. */
    static Wear centralLaw(double[][] draws) {
        double[] centre = new double[Parameter.ALL.size()];
        Arrays.setAll(
                centre,
                i -> Math.exp(Arrays.stream(draws)
                        .mapToDouble(draw -> Tabled.log(draw[i]))
                        .average()
                        .orElseThrow()));
        return new Wear(centre);
    }

    static List<CapacitySeries> series(double[][] draws, List<Life> lives) {
        Wear central = centralLaw(draws);
        return lives.stream().map(life -> new WearClock(central, life).series()).toList();
    }

    static double wearPerDay(Wear law, Pace pace) {
        return wear(law, pace.stress(), 1, pace.cyclesPerDay());
    }

    /** The readings over wear, without the trapped loss, which rest gives back. */
    CapacitySeries series() {
        int[] read = IntStream.range(0, life.size())
                .filter(step -> !Double.isNaN(life.sohPercent()[step]))
                .toArray();
        double least =
                Arrays.stream(read).mapToDouble(i -> life.variances()[i]).min().orElse(0);
        double common = COMMON_SHARE * Math.max(0, least - CHANCE_VARIANCE);
        return new CapacitySeries(
                each(read, step -> wear[step + 1]),
                each(read, step -> days[step + 1]),
                each(read, step -> life.sohPercent()[step] + trapped[step + 1]),
                each(read, step -> life.counts()[step]),
                each(read, step -> life.variances()[step] - common),
                common,
                life.ageKnown());
    }

    double wearOn(double day, double futureWearPerDay) {
        return Interpolation.at(days, wear, day) + Math.max(0, day - life.lastDay()) * futureWearPerDay;
    }

    double trappedLimit(Pace future) {
        return law.trappedLimit(future.stress(), future.cyclesPerDay());
    }

    double trappedOn(double day, double futureLimit) {
        double past = Interpolation.at(days, trapped, day);
        return past + law.trappedChange(past, futureLimit, Math.max(0, day - life.lastDay()));
    }

    /** Finds how often the stretch fits into ten points of loss, by Newton's method on the logarithms. */
    private static double wear(Wear law, Stress stress, double days, double cycles) {
        double calendarDose = days * law.calendarDosePerDay(stress);
        double cyclingDose = cycles * law.cyclingDosePerCycle(stress);
        if (!(calendarDose + cyclingDose > 0)) {
            return 0;
        }
        double times = 1 / (calendarDose + cyclingDose);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double calendar = law.calendarLoss(times * calendarDose);
            double cycling = law.cyclingLoss(times * cyclingDose);
            double exponent =
                    (calendar * law.get(Parameter.CALENDAR_EXPONENT) + cycling * law.get(Parameter.CYCLING_EXPONENT))
                            / (calendar + cycling);
            times *= Math.pow(ShapePrior.UNIT_LOSS_POINTS / (calendar + cycling), 1 / exponent);
        }
        return 1 / times;
    }

    private static double[] each(int[] steps, IntToDoubleFunction figure) {
        return Arrays.stream(steps).mapToDouble(figure).toArray();
    }
}
