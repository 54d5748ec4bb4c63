package dev.packsight.range;

import dev.packsight.numerics.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import tools.jackson.databind.JsonNode;

/** Forecasts beside what happened. */
public final class Scores {
    private record Case(double actual, double value, double low, double high) {}

    private final List<Case> cases = new ArrayList<>();

    /** An estimate of the quantity itself. */
    public void add(double actual, JsonNode estimate) {
        cases.add(new Case(
                actual,
                estimate.get("value").asDouble(),
                estimate.get("low").asDouble(),
                estimate.get("high").asDouble()));
    }

    /** A forecast without an interval. */
    public void add(double actual, double value) {
        cases.add(new Case(actual, value, value, value));
    }

    /** A trip's fall, from an estimate of its arrival. */
    public void addFall(double startPercent, double fall, JsonNode arrival) {
        cases.add(new Case(
                fall,
                startPercent - arrival.get("value").asDouble(),
                startPercent - arrival.get("high").asDouble(),
                startPercent - arrival.get("low").asDouble()));
    }

    public void addAll(Scores other) {
        cases.addAll(other.cases);
    }

    public int size() {
        return cases.size();
    }

    public double errorPercent() {
        return 100 * sum(one -> Math.abs(one.actual() - one.value())) / sum(Case::actual);
    }

    /** Positive where the forecasts were too low. */
    public double biasPercent() {
        return 100 * sum(one -> one.actual() - one.value()) / sum(Case::actual);
    }

    public double coveragePercent() {
        return 100 * sum(one -> one.low() - 1e-3 <= one.actual() && one.actual() <= one.high() + 1e-3 ? 1 : 0) / size();
    }

    /** The median of high over low. */
    public double width() {
        return Quantiles.median(cases, one -> one.low() > 0 ? one.high() / one.low() : Double.MAX_VALUE);
    }

    public void print(String name) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d cases | error %.2f | bias %.1f | covers %.1f | high over low %.2f |%n",
                name,
                size(),
                errorPercent(),
                biasPercent(),
                coveragePercent(),
                Math.min(99, width()));
    }

    private double sum(ToDoubleFunction<Case> figure) {
        return cases.stream().mapToDouble(figure).sum();
    }
}
