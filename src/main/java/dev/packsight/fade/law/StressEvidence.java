package dev.packsight.fade.law;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.fade.shape.ShapePrior;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** What the law of stress is fitted to where the batteries' shapes are learned beside it. */
@API(status = INTERNAL)
public final class StressEvidence {

    /** Paces that differ by less than this share are the same. */
    private static final double SAME_PACE = 0.01;

    /** In points squared. Readings this rough set the severity, and leave the law's other parameters free for its chains. */
    private static final double ROUGH_VARIANCE = 9;

    private StressEvidence() {}

    /**
     * Lives that all had one use say nothing of what another would cost. The law then needs only their severity, so it gets
     * the median one, cut down to its first reading and the one at which it had lost ten points.
     */
    public static List<Life> of(List<Life> lives) {
        if (lives.isEmpty()
                || !lives.stream().allMatch(life -> goesAt(life, lives.get(0).usual()))) {
            return lives;
        }
        List<Life> byRate = lives.stream()
                .map(StressEvidence::severity)
                .sorted(Comparator.comparingDouble(
                        life -> (life.sohPercent()[0] - life.sohPercent()[life.size() - 1]) / life.lastDay()))
                .toList();
        return List.of(byRate.get(byRate.size() / 2));
    }

    private static boolean goesAt(Life life, Pace pace) {
        return IntStream.range(0, life.size()).allMatch(step -> {
            double expected = pace.cyclesPerDay() * life.days()[step];
            return life.stress()[step].equals(pace.stress())
                    && Math.abs(life.cycles()[step] - expected) <= SAME_PACE * expected;
        });
    }

    private static Life severity(Life life) {
        double[] soh = life.sohPercent();
        int[] read = IntStream.range(0, life.size())
                .filter(step -> !Double.isNaN(soh[step]))
                .toArray();
        if (read.length <= 2) {
            return life;
        }
        int worn = Arrays.stream(read)
                .filter(step -> soh[step] <= soh[read[0]] - ShapePrior.UNIT_LOSS_POINTS)
                .findFirst()
                .orElse(read[read.length - 1]);
        UnaryOperator<double[]> both = column -> new double[] {column[read[0]], column[worn]};
        return new Life(
                both.apply(life.days()),
                both.apply(life.cycles()),
                Arrays.copyOf(life.stress(), 2),
                both.apply(soh),
                both.apply(life.counts()),
                new double[] {ROUGH_VARIANCE, ROUGH_VARIANCE},
                life.ageKnown(),
                life.usual());
    }
}
