package dev.packsight.life;

import dev.packsight.history.cycles.Cycle;
import dev.packsight.numerics.Interpolation;
import dev.packsight.platform.Instants;
import java.time.Instant;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns clock times into cycle numbers, by the cycles whose start is known. */
final class CycleCalendar {
    private final double[] seconds;
    private final double[] numbers;
    private final boolean open;

    /** If it is open, a time after the last start falls in the last cycle; else it has none. */
    CycleCalendar(List<Cycle> cycles, boolean open) {
        SortedMap<Long, Integer> starts = new TreeMap<>();
        for (Cycle cycle : cycles) {
            if (cycle.start() != null && Instants.isClockTime(cycle.start())) {
                starts.put(cycle.start().getEpochSecond(), cycle.cycle());
            }
        }
        seconds = starts.keySet().stream().mapToDouble(Long::doubleValue).toArray();
        numbers = starts.values().stream().mapToDouble(Integer::doubleValue).toArray();
        this.open = open;
    }

    /** The cycle if it is given, else that of the time, if it can be told. */
    @Nullable
    Integer cycleOf(@Nullable Integer cycle, @Nullable Instant time) {
        if (cycle != null || time == null || seconds.length == 0) {
            return cycle;
        }
        double second = time.getEpochSecond();
        if (second < seconds[0] || (!open && second >= seconds[seconds.length - 1])) {
            return null;
        }
        return (int) Interpolation.at(seconds, numbers, second);
    }
}
