package dev.packsight.stages.division;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A sequence of observations cut into stages.
 *
 * @param starts the index at which each stage begins, the first being 0
 * @param statistics each observation's statistic; NaN where it was learned from and not tested
 * @param limits the limit that each was held against, or NaN
 */
public record Division(List<Integer> starts, double[] statistics, double[] limits) {

    /** One stage, with nothing tested yet. */
    static Division untested(int size) {
        double[] unknown = new double[size];
        Arrays.fill(unknown, Double.NaN);
        return new Division(new ArrayList<>(List.of(0)), unknown, unknown.clone());
    }

    /** The index after a stage's last observation. */
    public int end(int stage) {
        return stage + 1 < starts.size() ? starts.get(stage + 1) : statistics.length;
    }
}
