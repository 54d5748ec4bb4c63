package dev.packsight.fade.law;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The simple forecasts that a version is measured against. */
public enum Baseline {
    LAST_VALUE("last value"),
    OWN_LINE("own line"),
    FLEET_CURVE("fleet curve plus offset");

    private final String label;

    Baseline(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The state of health by day, from the battery's first readings and the whole lives of the others. */
    DoubleUnaryOperator forecast(Life life, int known, List<Life> others) {
        double last = life.sohPercent()[known - 1];
        if (this == OWN_LINE) {
            SimpleRegression line = new SimpleRegression();
            IntStream.range(0, known).forEach(step -> line.addData(life.days()[step], life.sohPercent()[step]));
            return Double.isFinite(line.getSlope()) ? line::predict : day -> last;
        }
        if (this == FLEET_CURVE && !others.isEmpty()) {
            double offset = IntStream.range(0, known)
                            .mapToDouble(step -> life.sohPercent()[step] - mean(others, life.days()[step]))
                            .sum()
                    / known;
            return day -> mean(others, day) + offset;
        }
        return day -> last;
    }

    /** The mean of the lives that reach the day; past the end of all, the mean of their last readings. */
    private static double mean(List<Life> lives, double day) {
        return lives.stream()
                .filter(life -> life.lastDay() >= day)
                .mapToDouble(life -> {
                    int step = life.stepOf(day);
                    double before = life.sohPercent()[Math.max(0, step - 1)];
                    return before + life.shareOf(step, day) * (life.sohPercent()[step] - before);
                })
                .average()
                .orElseGet(() -> lives.stream()
                                .mapToDouble(life -> life.sohPercent()[life.size() - 1])
                                .sum()
                        / lives.size());
    }
}
