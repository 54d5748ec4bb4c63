package dev.packsight.fade;

import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Forecasts of whole lives against the true ones. */
final class LifeScore {

    private static final double MOST_ERROR = Math.log(20);

    private final List<Double> errors = new ArrayList<>();
    private final List<Double> widths = new ArrayList<>();
    private int covered;

    void add(Estimate life, double truth) {
        errors.add(Math.min(MOST_ERROR, Math.abs(Math.log(life.value() / truth))));
        widths.add(life.high() / life.low());
        covered += life.covers(truth) ? 1 : 0;
    }

    /** The mean of |ln(forecast / truth)|. */
    double error() {
        return errors.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }

    double coveragePercent() {
        return 100.0 * covered / errors.size();
    }

    /** The median of high over low. */
    double width() {
        return Quantiles.median(widths, Double::doubleValue);
    }

    static double mean(List<LifeScore> studies, ToDoubleFunction<LifeScore> figure) {
        return studies.stream().mapToDouble(figure).average().orElseThrow();
    }

    /** The mean error and coverage over studies, and their median width. */
    static String summary(List<LifeScore> studies) {
        return say(
                mean(studies, LifeScore::error),
                mean(studies, LifeScore::coveragePercent),
                Quantiles.median(studies, LifeScore::width));
    }

    @Override
    public String toString() {
        return say(error(), coveragePercent(), width());
    }

    private static String say(double error, double coveragePercent, double width) {
        return String.format(Locale.ROOT, "%.3f / %.0f / %.2f", error, coveragePercent, width);
    }
}
