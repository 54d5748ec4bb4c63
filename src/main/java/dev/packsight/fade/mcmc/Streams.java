package dev.packsight.fade.mcmc;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Independent random streams from one seed, so that no result depends on the order in which threads run. */
public final class Streams {
    private Streams() {}

    public static UniformRandomProvider of(long seed, long stream) {
        return new SplitMix64(seed(seed, stream));
    }

    public static long seed(long seed, long stream) {
        return new SplitMix64(new SplitMix64(seed).nextLong() + stream).nextLong();
    }
}
