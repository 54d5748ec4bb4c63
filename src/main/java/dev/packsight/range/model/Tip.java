package dev.packsight.range.model;

import dev.packsight.numerics.Estimate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A change to the plan, and what a second run of the model says that it saves.
 *
 * @param code slow-down, precondition or switch-off
 * @param message the advice in a sentence
 * @param savesPercent the points of charge saved at arrival
 * @param legs the legs to change, counted from 1
 */
public record Tip(String code, String message, Estimate savesPercent, List<Integer> legs) {

    private static final double WORTHWHILE_PERCENT = 0.2;
    private static final double FAST_KMH = 85;
    private static final double LONG_STOP_S = 300;
    private static final int MAX_NAMED_RUNS = 3;

    /** The tips that are worth giving, the best first. */
    public static List<Tip> of(Forecaster forecaster, Plan plan, Course course) {
        // The trees' correction is not smooth, and would only add its noise to a difference.
        Forecaster smooth = new Forecaster(forecaster.model().withoutForests(), forecaster.profile());
        Course before = forecaster.model().forests() == null ? course : course.uncorrected();
        List<Tip> tips = new ArrayList<>();
        slowDown(smooth, plan, before).ifPresent(tips::add);
        precondition(smooth, plan, before).ifPresent(tips::add);
        switchOff(smooth, plan, before).ifPresent(tips::add);
        tips.sort(Comparator.comparingDouble(tip -> -tip.savesPercent().value()));
        return tips;
    }

    private static Optional<Tip> slowDown(Forecaster forecaster, Plan plan, Course course) {
        double topKmh = 0;
        for (Leg leg : plan.legs()) {
            topKmh = Math.max(topKmh, leg.speedKmh());
        }
        if (topKmh < FAST_KMH) {
            return Optional.empty();
        }
        long limitKmh = 10 * Math.round((topKmh - 20) / 10);
        List<Integer> fast = numbers(plan, i -> plan.legs().get(i).speedKmh() > limitKmh + 0.5);
        List<Leg> legs = new ArrayList<>(plan.legs());
        double longerS = 0;
        for (int number : fast) {
            Leg slower = legs.get(number - 1).atSpeed((double) limitKmh);
            longerS += slower.durationS() - legs.set(number - 1, slower).durationS();
        }
        double saved = course.drop() - forecaster.course(plan.withLegs(legs)).drop();
        String change = limitKmh + " km/h instead of " + Math.round(topKmh) + " on " + named(fast);
        String cost = ", and takes " + Math.max(1, Math.round(longerS / 60)) + " min longer";
        return tip("slow-down", change, cost, saved, forecaster.spread(plan, course), fast);
    }

    private static Optional<Tip> precondition(Forecaster forecaster, Plan plan, Course course) {
        Core.Run run = course.run();
        if (run.route().inputs().containsKey(InputEffect.AUXILIARY)) {
            return Optional.empty();
        }
        double[][] terms = Arrays.stream(run.terms()).map(double[]::clone).toArray(double[][]::new);
        for (double[] step : terms) {
            step[Term.HEATING_AT_START.index()] = 0;
            step[Term.COOLING_AT_START.index()] = 0;
        }
        Core.Run ready = forecaster
                .model()
                .core()
                .run(run.route(), run.start(), terms, forecaster.profile().habits());
        String change = (run.route().ambientC()[0] < Term.COMFORT_C ? "Heating" : "Cooling")
                + " the cabin from the charger before leaving";
        return tip("precondition", change, "", run.drop() - ready.drop(), forecaster.spread(plan, course), List.of(1));
    }

    private static Optional<Tip> switchOff(Forecaster forecaster, Plan plan, Course course) {
        List<Leg> legs = plan.legs();
        IntPredicate isStop = i -> legs.get(i).distanceKm() == 0 && legs.get(i).durationS() >= LONG_STOP_S;
        List<Integer> stops = numbers(plan, isStop);
        if (stops.isEmpty()) {
            return Optional.empty();
        }
        List<Leg> others = IntStream.range(0, legs.size())
                .filter(isStop.negate())
                .mapToObj(legs::get)
                .toList();
        double without =
                others.isEmpty() ? 0 : forecaster.course(plan.withLegs(others)).drop();
        String change = "Switching the vehicle off on " + named(stops);
        return tip("switch-off", change, "", course.drop() - without, forecaster.spread(plan, course), stops);
    }

    private static Optional<Tip> tip(
            String code, String change, String cost, double saved, Spread spread, List<Integer> legs) {
        if (saved < WORTHWHILE_PERCENT) {
            return Optional.empty();
        }
        String points = BigDecimal.valueOf(saved)
                .setScale(saved < 3 ? 1 : 0, RoundingMode.HALF_UP)
                .toPlainString();
        // One term's weight is known less well than the sum of them all.
        double factor = 1 + Math.hypot(spread.share(), 0.3);
        Estimate saves = Forecaster.estimate(saved, saved / factor, saved * factor);
        return Optional.of(new Tip(code, change + " saves " + points + " points" + cost + ".", saves, legs));
    }

    private static List<Integer> numbers(Plan plan, IntPredicate chosen) {
        return IntStream.range(0, plan.legs().size())
                .filter(chosen)
                .mapToObj(i -> i + 1)
                .toList();
    }

    /** "leg 2", "legs 4 to 9", "legs 1, 4 to 9", or a count where a list would be too long. */
    private static String named(List<Integer> numbers) {
        List<String> runs = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < numbers.size(); i++) {
            if (i + 1 == numbers.size() || numbers.get(i + 1) != numbers.get(i) + 1) {
                runs.add(first == i ? numbers.get(i).toString() : numbers.get(first) + " to " + numbers.get(i));
                first = i + 1;
            }
        }
        if (runs.size() > MAX_NAMED_RUNS) {
            return numbers.size() + " legs between " + numbers.get(0) + " and " + numbers.get(numbers.size() - 1);
        }
        return (numbers.size() == 1 ? "leg " : "legs ") + String.join(", ", runs);
    }
}
