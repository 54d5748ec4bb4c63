package dev.packsight.stages;

import dev.packsight.history.cycles.Cycle;
import dev.packsight.platform.Instants;
import dev.packsight.stages.division.Trace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One cycle or check-up of a division, with what can be said of it.
 *
 * @param time when it was, by the clock or on the recording's own time line
 * @param quantities by the names that a boundary reports them under; the first measures the charge that it holds
 */
record Mark(
        int cycle,
        @Nullable Instant time,
        Map<String, Double> quantities,
        @Nullable Trace trace) {

    static final String CAPACITY = "capacityAh";
    static final String CURRENT = "currentA";
    static final String START_TEMPERATURE = "startTemperatureC";
    static final String TEMPERATURE_RISE = "temperatureRiseC";

    static List<Mark> of(RecordedCurves recorded, List<Cycle> cycles) {
        Map<Integer, Instant> times = new HashMap<>();
        cycles.forEach(cycle -> times.put(cycle.cycle(), cycle.end() != null ? cycle.end() : cycle.start()));
        String charge = recorded.basis() == Basis.CHARGES ? "windowChargeAh" : CAPACITY;
        List<Mark> marks = new ArrayList<>();
        for (Trace trace : recorded.traces()) {
            Map<String, Double> quantities = new LinkedHashMap<>();
            quantities.put(trace.currentA() > 0 ? charge : "durationS", trace.size());
            quantities.put("meanVoltageV", trace.meanVoltageV());
            quantities.put(TEMPERATURE_RISE, trace.meanRiseC());
            quantities.put(
                    "resistanceMilliohm", 1000 * recorded.resistancesOhm().getOrDefault(trace.cycle(), Double.NaN));
            quantities.put(CURRENT, trace.currentA());
            quantities.put(START_TEMPERATURE, trace.startC());
            marks.add(new Mark(trace.cycle(), times.get(trace.cycle()), quantities, trace));
        }
        return marks;
    }

    static List<Mark> of(CapacityCurve curve, double ratedAh) {
        return IntStream.range(0, curve.points().size())
                .mapToObj(i -> new Mark(
                        curve.number(i),
                        curve.points().get(i).position().time(),
                        Map.of(CAPACITY, curve.points().get(i).share() * ratedAh),
                        null))
                .toList();
    }

    @Nullable
    Instant clockTime() {
        return Instants.clockTime(time);
    }

    String sizeName() {
        return quantities.keySet().iterator().next();
    }

    /** NaN if it was not measured. */
    double quantity(String name) {
        return quantities.getOrDefault(name, Double.NaN);
    }
}
