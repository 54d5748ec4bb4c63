package dev.packsight.health.assessment;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A battery's days left, in the parts that a hazard of knees puts together.
 *
 * @param steady draws if it has no knee and never gets one
 * @param kneed draws if its knee has begun
 * @param lostPercent what it has lost so far
 * @param endLossPercent the loss at which its life ends
 * @param steepDays the usual time in which a knee of its own would cost {@link KneeTrend#STEEP_POINTS}; 0 rules one out
 */
@API(status = INTERNAL)
public record Prospect(
        double[] steady,
        double[] kneed,
        KneeEvidence evidence,
        double lostPercent,
        double endLossPercent,
        double steepDays) {
    private static final int HEAD = 6;

    public static Prospect withoutKnees(double[] daysLeft) {
        return new Prospect(daysLeft, new double[0], KneeEvidence.NONE, 0, 0, 0);
    }

    static UniformRandomProvider luck(long seed) {
        return RandomSource.XO_RO_SHI_RO_128_PP.create(seed);
    }

    /** At the usual hazard, and with the same luck for every battery. */
    double[] alone() {
        double[] hazards = new double[steady.length];
        Arrays.fill(hazards, KneeEvidence.USUAL_HAZARD);
        return daysLeft(hazards, 0);
    }

    /** One draw for each hazard. */
    public double[] daysLeft(double[] hazards, long seed) {
        UniformRandomProvider luck = luck(~seed);
        ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(luck);
        double[] days = new double[hazards.length];
        double probability = 0;
        for (int i = 0; i < days.length; i++) {
            probability = i > 0 && hazards[i] == hazards[i - 1] ? probability : evidence.probability(hazards[i]);
            double begun = luck.nextDouble();
            double share = luck.nextDouble();
            double deviate = normal.sample();
            days[i] = kneed.length > 0 && begun < probability
                    ? kneed[(int) (share * kneed.length)]
                    : withLaterKnee(steady[i % steady.length], -Math.log1p(-share) / hazards[i], deviate);
        }
        return days;
    }

    /** Big-endian floats: six figures, of which the last is the number of steady draws, and then the draws. */
    public byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * (HEAD + steady.length + kneed.length));
        Stream.of(
                        new double[] {
                            evidence.exposure(),
                            evidence.logBayesFactor(),
                            lostPercent,
                            endLossPercent,
                            steepDays,
                            steady.length
                        },
                        steady,
                        kneed)
                .flatMapToDouble(Arrays::stream)
                .forEach(value -> bytes.putFloat((float) value));
        return bytes.array();
    }

    public static @Nullable Prospect ofBytes(byte @Nullable [] bytes) {
        if (bytes == null) {
            return null;
        }
        FloatBuffer floats = ByteBuffer.wrap(bytes).asFloatBuffer();
        double[] all = new double[floats.remaining()];
        Arrays.setAll(all, floats::get);
        int steadyEnd = HEAD + (int) all[HEAD - 1];
        return new Prospect(
                Arrays.copyOfRange(all, HEAD, steadyEnd),
                Arrays.copyOfRange(all, steadyEnd, all.length),
                new KneeEvidence(all[0], all[1]),
                all[2],
                all[3],
                all[4]);
    }

    /** The steady loss is taken as even in time. From the knee on, margin = rate·s + 5·(s/D)². */
    private double withLaterKnee(double steadyDays, double exposureToKnee, double deviate) {
        double atKnee = KneeEvidence.lostPercentAt(KneeEvidence.exposureAt(lostPercent) + exposureToKnee);
        if (steepDays == 0 || !(steadyDays > 0) || Double.isInfinite(steadyDays) || atKnee >= endLossPercent) {
            return steadyDays;
        }
        double rate = (endLossPercent - lostPercent) / steadyDays;
        double margin = endLossPercent - atKnee;
        double bend = KneeTrend.STEEP_POINTS / Math.pow(steepDays * Math.exp(KneeTrend.LOG_STEEP_SD * deviate), 2);
        return (atKnee - lostPercent) / rate + 2 * margin / (rate + Math.sqrt(rate * rate + 4 * bend * margin));
    }
}
