package dev.packsight.life;

import dev.packsight.life.model.Rest;
import dev.packsight.support.Api;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** A battery's cycles as a test holds them, with the cycle of its death if it has one. */
record Logbook(String id, List<Entry> entries, Integer death) {
    /** The capacity and the temperature may be null. */
    record Entry(int cycle, Double capacityAh, double[] timeS, double[] voltageV, double[] temperatureC) {
        Map<String, Object> json() {
            Map<String, Object> rest = new HashMap<>(Map.of("timeS", timeS, "voltageV", voltageV));
            if (temperatureC != null) {
                rest.put("temperatureC", temperatureC);
            }
            return capacityAh == null
                    ? Map.of("cycle", cycle, "rest", rest)
                    : Map.of("cycle", cycle, "rest", rest, "capacityAh", capacityAh);
        }

        Rest rest() {
            double[] none = new double[timeS.length];
            Arrays.fill(none, Double.NaN);
            return Rest.of(cycle, timeS, voltageV, temperatureC == null ? none : temperatureC)
                    .orElseThrow();
        }
    }

    Logbook named(String other) {
        return new Logbook(other, entries, death);
    }

    Logbook only(IntPredicate cycles) {
        return new Logbook(
                id,
                entries.stream().filter(entry -> cycles.test(entry.cycle())).toList(),
                death != null && cycles.test(death) ? death : null);
    }

    Logbook map(Function<Entry, Entry> change) {
        return new Logbook(id, entries.stream().map(change).toList(), death);
    }

    Logbook curvesAlone() {
        return map(entry -> new Entry(entry.cycle(), null, entry.timeS(), entry.voltageV(), entry.temperatureC()));
    }

    void upload(Api api, String type) {
        api.put("/v1/batteries/" + id, Map.of("type", type)).ok();
        api.post(
                        "/v1/batteries/" + id + "/cycles",
                        entries.stream().map(Entry::json).toList())
                .ok();
    }
}
