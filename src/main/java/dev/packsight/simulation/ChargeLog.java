package dev.packsight.simulation;

import dev.packsight.history.cycles.Phase;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One charge and the rest after it, thinned out as a depot's archive would keep them. */
final class ChargeLog {

    private static final int CHARGE_POINTS = 80;
    private static final int REST_POINTS = 40;
    private static final List<Channel> KEPT =
            List.of(Channel.VOLTAGE_V, Channel.CURRENT_A, Channel.TEMPERATURE_C, Channel.SOC_PERCENT);

    private ChargeLog() {}

    /** The curves in the reports of a charge and its rest. A phase that an outage swallowed is left out. */
    static Map<Phase, Samples> curves(Samples reports) {
        int restAt = (int) Arrays.stream(reports.numbers(Channel.CHARGING)).sum();
        Map<Phase, Samples> curves = new HashMap<>();
        if (restAt > 1) {
            curves.put(Phase.CHARGE, curve(reports, 0, restAt, CHARGE_POINTS));
        }
        if (reports.size() - restAt > 1) {
            curves.put(Phase.REST, curve(reports, restAt, reports.size(), REST_POINTS));
        }
        return curves;
    }

    private static Samples curve(Samples reports, int from, int to, int mostPoints) {
        int points = Math.min(mostPoints, to - from);
        int[] rows = IntStream.range(0, points)
                .map(point -> from + point * (to - from - 1) / (points - 1))
                .toArray();
        Map<String, double[]> columns = new HashMap<>();
        for (Channel channel : KEPT) {
            double[] values = reports.numbers(channel);
            columns.put(
                    channel.key(),
                    Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
        }
        long[] times = reports.timesMicros();
        return new Samples(
                Arrays.stream(rows).mapToLong(row -> times[row] - times[from]).toArray(), columns, Map.of());
    }
}
