package dev.packsight.ingest.samples;

import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** Whether new rows repeat stored ones. */
final class Likeness {
    private static final double MOST = 0.75;

    private Likeness() {}

    /** Whether most instants of the smaller table are in the other, with the same values in every shared column. */
    static boolean repeats(Samples stored, Samples incoming, boolean valuesMayBeCorrected) {
        int[][] pairs = pairs(stored, incoming);
        if (pairs.length == 0 || pairs.length < MOST * Math.min(stored.size(), incoming.size())) {
            return false;
        }
        List<String> shared = incoming.numberColumns().keySet().stream()
                .filter(name -> stored.numberColumns().containsKey(name) && !name.equals(Channel.CYCLE.key()))
                .toList();
        Predicate<String> agrees = name -> agrees(stored.numbers(name), incoming.numbers(name), pairs);
        if (shared.isEmpty()) {
            return pairs.length > 1 && pairs.length == stored.size() && pairs.length == incoming.size();
        }
        boolean sameTrip = !stored.has(Channel.TRIP)
                || !incoming.has(Channel.TRIP)
                || stored.texts(Channel.TRIP)[pairs[0][0]].equals(incoming.texts(Channel.TRIP)[pairs[0][1]]);
        Predicate<String> tellsApart = name -> List.of(
                                Channel.VOLTAGE_V.key(), Channel.CURRENT_A.key(), Channel.SPEED_KMH.key())
                        .contains(name)
                && Arrays.stream(incoming.numbers(name)).distinct().limit(3).count() == 3;
        return (sameTrip && shared.stream().allMatch(agrees))
                || (valuesMayBeCorrected && shared.stream().anyMatch(tellsApart.and(agrees)));
    }

    /** Whether the stored rows have these very currents, and some are not zero. */
    static boolean sameCurrent(Samples stored, Samples incoming) {
        double[] old = stored.numbers(Channel.CURRENT_A);
        double[] given = incoming.numbers(Channel.CURRENT_A);
        int[][] loaded = Arrays.stream(pairs(stored, incoming))
                .filter(pair -> Math.abs(old[pair[0]] * given[pair[1]]) > 0)
                .toArray(int[][]::new);
        return loaded.length > 0 && agrees(old, given, loaded);
    }

    /** A number from the first row's readings, by which a recording is found again among many. */
    static long fingerprint(Samples samples) {
        long hash = samples.firstMicros();
        for (Channel channel :
                List.of(Channel.VOLTAGE_V, Channel.SOC_PERCENT, Channel.TEMPERATURE_C, Channel.ODOMETER_KM)) {
            hash = hash * 1_000_003 + Double.hashCode(samples.numbers(channel)[0]);
        }
        return hash;
    }

    private static boolean agrees(double[] stored, double[] incoming, int[][] pairs) {
        long same = Arrays.stream(pairs)
                .filter(pair -> stored[pair[0]] == incoming[pair[1]])
                .count();
        long different = Arrays.stream(pairs)
                .filter(pair -> Math.abs(stored[pair[0]] - incoming[pair[1]]) > 0)
                .count();
        return (double) different <= Math.max((double) same / 10, same >= 2 ? 1 : 0);
    }

    private static int[][] pairs(Samples stored, Samples incoming) {
        List<int[]> pairs = new ArrayList<>();
        for (int old = 0, row = 0; old < stored.size() && row < incoming.size(); ) {
            int order = Long.compare(stored.timesMicros()[old], incoming.timesMicros()[row]);
            if (order == 0) {
                pairs.add(new int[] {old, row});
            }
            old += order <= 0 ? 1 : 0;
            row += order >= 0 ? 1 : 0;
        }
        return pairs.toArray(int[][]::new);
    }
}
