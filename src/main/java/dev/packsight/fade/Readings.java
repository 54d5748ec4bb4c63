package dev.packsight.fade;

import dev.packsight.catalog.BatteryType;
import dev.packsight.fade.law.Life;
import dev.packsight.fade.law.Pace;
import dev.packsight.fade.law.Stress;
import dev.packsight.history.checkups.ChargingCapacity;
import dev.packsight.history.checkups.Checkup;
import dev.packsight.numerics.Estimate;
import dev.packsight.numerics.Quantiles;
import dev.packsight.platform.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** A battery's check-ups on their way into a {@link Life}: spikes are left out, and a long series is averaged in blocks. */
record Readings(List<Checkup> checkups, double[] days, double[] cycles, Stress[] stress) {
    private static final int MOST_STEPS = 50;
    private static final int REDUCED_STEPS = 32;

    /** A pack is measured in the field, to no better than this however smooth its reports look. */
    private static final double PACK_SD_PERCENT = 0.3;

    private static final int FEW = 3;

    /** A spike stands at least this many points, and this many usual steps, from the median of its neighbourhood. */
    private static final double SPIKE_POINTS = 4;

    private static final double SPIKE_STEPS = 6;
    private static final double NOTABLE_RISE_POINTS = 0.5;

    Life life(BatteryType type, boolean ageKnown, Pace usual, List<Warning> warnings) {
        double[] soh = checkups.stream().mapToDouble(Checkup::sohPercent).toArray();
        int[] sound = sound(soh);
        warn(soh, sound, warnings);
        List<int[]> blocks = blocks(sound);
        return new Life(
                means(blocks, i -> days[i]),
                means(blocks, i -> cycles[i]),
                blocks.stream()
                        .map(block -> Condition.stress(condition -> mean(block, i -> condition.in(stress[i]))))
                        .toArray(Stress[]::new),
                means(blocks, i -> soh[i]),
                blocks.stream().mapToDouble(block -> block.length).toArray(),
                means(blocks, i -> variance(checkups.get(i), type)),
                ageKnown,
                usual);
    }

    private void warn(double[] soh, int[] sound, List<Warning> warnings) {
        if (sound.length < soh.length) {
            warnings.add(new Warning(
                    "outliers-left-out",
                    "%d of %d check-ups stand far from those on both sides of them, and were left out."
                            .formatted(soh.length - sound.length, soh.length)));
        }
        if (soh.length < FEW) {
            warnings.add(new Warning(
                    "few-checkups",
                    "With only %d check-up%s, the battery's own rate of fade is hardly known, and the forecast rests on the model."
                            .formatted(soh.length, soh.length == 1 ? "" : "s")));
        }
        SimpleRegression line = new SimpleRegression();
        Arrays.stream(sound).forEach(i -> line.addData(days[i], soh[i]));
        if (line.getSlope() * (days[days.length - 1] - days[0]) > NOTABLE_RISE_POINTS) {
            warnings.add(
                    new Warning(
                            "capacity-rises",
                            "The measured capacity rises over the check-ups. The forecast takes that as passing, and still has the battery fade. Check their order and how they were measured."));
        }
    }

    /** The last reading is never a spike: it may be the first sign of a failure. */
    private static int[] sound(double[] soh) {
        if (soh.length < 5) {
            return IntStream.range(0, soh.length).toArray();
        }
        double[] steps = IntStream.range(1, soh.length)
                .mapToDouble(i -> Math.abs(soh[i] - soh[i - 1]))
                .toArray();
        double limit = Math.max(SPIKE_POINTS, SPIKE_STEPS * Quantiles.median(steps));
        return IntStream.range(0, soh.length)
                .filter(i -> {
                    int radius = Math.min(2, Math.min(i, soh.length - 1 - i));
                    return i == 0
                            ? soh[0] > Math.min(soh[1], soh[2]) - limit
                            : Math.abs(soh[i] - Quantiles.median(Arrays.stream(soh, i - radius, i + radius + 1)))
                                    <= limit;
                })
                .toArray();
    }

    /** The first and the last reading stay as they are, so that the life spans all of its days. */
    private static List<int[]> blocks(int[] readings) {
        if (readings.length <= MOST_STEPS) {
            return Arrays.stream(readings).mapToObj(i -> new int[] {i}).toList();
        }
        int inner = readings.length - 2;
        int count = REDUCED_STEPS - 2;
        List<int[]> blocks = new ArrayList<>();
        blocks.add(new int[] {readings[0]});
        for (long block = 0; block < count; block++) {
            blocks.add(Arrays.copyOfRange(
                    readings, 1 + (int) (block * inner / count), 1 + (int) ((block + 1) * inner / count)));
        }
        blocks.add(new int[] {readings[readings.length - 1]});
        return blocks;
    }

    /** Errors of charging share the gauge's scale, so averaging does not shrink this. */
    private static double variance(Checkup checkup, BatteryType type) {
        ChargingCapacity charging = checkup.charging();
        double sd = charging == null
                ? 0
                : 100
                        * (charging.capacityAh().high() - charging.capacityAh().low())
                        / (2 * Estimate.Z_90 * type.ratedCapacityAh());
        return Math.pow(Math.max(sd, Norms.isCell(type) ? 0 : PACK_SD_PERCENT), 2);
    }

    private static double[] means(List<int[]> blocks, IntToDoubleFunction value) {
        return blocks.stream().mapToDouble(block -> mean(block, value)).toArray();
    }

    private static double mean(int[] block, IntToDoubleFunction value) {
        return StatUtils.mean(Arrays.stream(block).mapToDouble(value).toArray());
    }
}
