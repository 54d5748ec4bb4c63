package dev.packsight.stages.division;

import dev.packsight.numerics.Parallel;
import dev.packsight.numerics.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Finds the significance at which shuffled stretches of the training batteries raise false alarms at a given rate. */
final class Calibration {

    /** A block may hold a true change, which no shuffle removes. This bounds what such blocks can cost in power. */
    private static final double MOST_TIGHTENING = 8;

    private Calibration() {}

    /** Never looser than theory asks. The shuffles are the same in every training, so that no seed bears on the limit. */
    static double significance(
            TrendMonitor monitor, List<List<Observation>> lives, Settings settings, int shuffles, Progress progress) {
        double nominal = settings.nominalSignificance();
        List<List<Observation>> blocks = lives.stream()
                .flatMap(life -> Blocks.of(life, monitor.window()).stream())
                .toList();
        if (blocks.isEmpty()) {
            return nominal;
        }
        Random random = new Random(0);
        List<List<Observation>> shuffled = new ArrayList<>();
        double allowed = 0;
        for (int run = 0; run < shuffles; run++) {
            List<Observation> block = Blocks.shuffled(blocks.get(run * blocks.size() / shuffles), random);
            shuffled.add(block);
            allowed += 1 - StrictMath.pow(1 - settings.falseAlarmRate(), block.size() - monitor.window() - 1.0);
        }
        double[] thresholds = Parallel.map(
                        shuffles,
                        progress,
                        (run, part) -> monitor.splitsAbove(
                                IntStream.range(0, shuffled.get(run).size())
                                        .mapToObj(i -> shuffled.get(run).get(i).at(i))
                                        .toList()))
                .stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        return Math.max(nominal / MOST_TIGHTENING, Math.min(nominal, thresholds[(int) allowed]));
    }
}
