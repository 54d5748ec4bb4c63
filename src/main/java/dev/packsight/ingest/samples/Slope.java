package dev.packsight.ingest.samples;

import dev.packsight.ingest.layouts.Field;
import dev.packsight.ingest.tables.Block;
import dev.packsight.ingest.tables.ScannedTable;
import dev.packsight.platform.Instants;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * How a level follows the integral of a rate, as an odometer follows the speed and a state of charge the current. It is
 * measured in stretches from one change of the level to a later one, so a coarse level costs no precision. Stretches
 * far from the median are glitches, and are left out.
 *
 * @param perHour the level's rise for each unit of the rate in each hour; NaN if the recording does not show it
 * @param change how far the level moved in the stretches that agree
 * @param isErratic whether there are many stretches, and they do not agree
 */
record Slope(double perHour, double change, boolean isErratic) {
    static final Slope UNKNOWN = new Slope(Double.NaN, 0, false);

    private static final int CHANGES_PER_STRETCH = 3;
    private static final int FEWEST_STRETCHES = 3;
    private static final int ENOUGH_STRETCHES = 300;
    private static final double MICROS_PER_HOUR = 3.6e9;

    private record Stretch(double rise, double integral) {
        double slope() {
            return rise / integral;
        }
    }

    private static final class Stretches {
        private final List<Stretch> all = new ArrayList<>();
        private double time = Double.NaN;
        private double rate = Double.NaN;
        private double rateTime = Double.NaN;
        private double level = Double.NaN;
        private double startLevel = Double.NaN;
        private double integral;
        private int changes;

        void add(double micros, double newRate, double newLevel, double longestGapMicros) {
            if (micros - rateTime <= longestGapMicros) {
                integral += (micros - time) / MICROS_PER_HOUR * (Double.isNaN(newRate) ? rate : (rate + newRate) / 2);
            } else {
                startLevel = Double.NaN;
            }
            time = micros;
            if (!Double.isNaN(newRate)) {
                rate = newRate;
                rateTime = micros;
            }
            if (Math.abs(newLevel - level) > 0 && (Double.isNaN(startLevel) || ++changes == CHANGES_PER_STRETCH)) {
                if (!Double.isNaN(startLevel) && newLevel != startLevel && integral != 0) {
                    all.add(new Stretch(newLevel - startLevel, integral));
                }
                startLevel = newLevel;
                integral = 0;
                changes = 0;
            }
            level = Double.isNaN(newLevel) ? level : newLevel;
        }
    }

    /** A rate holds for up to {@code longestGapS}. */
    static Slope of(Recording recording, Field rate, Field level, double longestGapS) {
        ScannedTable table = recording.table();
        if (!table.has(rate) || !table.has(level) || recording.rows() <= CHANGES_PER_STRETCH * FEWEST_STRETCHES) {
            return UNKNOWN;
        }
        Stretches stretches = new Stretches();
        for (Iterator<Block> blocks = recording.blocks().iterator();
                blocks.hasNext() && stretches.all.size() < ENOUGH_STRETCHES; ) {
            Block block = blocks.next();
            double[] micros = recording.micros(block);
            double[] rates = table.column(block, rate);
            double[] levels = table.column(block, level);
            for (int row = 0; row < micros.length; row++) {
                stretches.add(micros[row], rates[row], levels[row], longestGapS * Instants.MICROS_PER_SECOND);
            }
        }
        return stretches.all.size() < FEWEST_STRETCHES ? UNKNOWN : of(stretches.all);
    }

    /** Whether its size is within a factor of the expected one. */
    boolean isNear(double expected, double factor) {
        return Math.abs(Math.log(Math.abs(perHour) / expected)) < Math.log(factor);
    }

    boolean isKnown() {
        return !Double.isNaN(perHour);
    }

    private static Slope of(List<Stretch> stretches) {
        double median = stretches.stream().mapToDouble(Stretch::slope).sorted().toArray()[stretches.size() / 2];
        List<Stretch> agreeing = stretches.stream()
                .filter(each -> each.slope() / median > 0.5 && each.slope() / median < 2)
                .toList();
        if (agreeing.size() < Math.max(FEWEST_STRETCHES, 0.6 * stretches.size())) {
            return new Slope(Double.NaN, 0, stretches.size() >= 2 * FEWEST_STRETCHES);
        }
        double change =
                agreeing.stream().mapToDouble(each -> Math.abs(each.rise())).sum();
        return new Slope(
                Math.signum(median)
                        * change
                        / agreeing.stream()
                                .mapToDouble(each -> Math.abs(each.integral()))
                                .sum(),
                change,
                false);
    }
}
