package dev.packsight.ingest.sessions;

import dev.packsight.ingest.receipt.Notes;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What the messages of one OCPP transaction say, gathered in any order. */
final class OcppTransaction {
    private static final String REGISTER = "Energy.Active.Import.Register";

    private final NavigableMap<Instant, Double> registerKwh = new TreeMap<>();
    private final NavigableMap<Instant, Double> socPercent = new TreeMap<>();
    private final String place;

    @Nullable
    Instant start;

    @Nullable
    Instant end;

    @Nullable
    Double meterStartKwh;

    @Nullable
    Double meterStopKwh;

    @Nullable
    String card;

    @Nullable
    String vehicle;

    OcppTransaction(String place) {
        this.place = place;
    }

    /** Takes a list of meter values. A value with no measurand is the register, and one with no unit is in Wh. */
    void addMeterValues(JsonNode meterValues, Function<JsonNode, Instant> timeOf) {
        for (JsonNode meterValue : meterValues) {
            Instant time = timeOf.apply(meterValue);
            for (JsonNode sampled : meterValue.path("sampledValue")) {
                String measurand = sampled.path("measurand").asString(REGISTER);
                JsonNode unit = sampled.has("unit") ? sampled : sampled.path("unitOfMeasure");
                double value = sampled.path("value").asDouble(Double.NaN)
                        * Math.pow(10, unit.path("multiplier").asInt(0));
                if (!Double.isFinite(value) || sampled.hasNonNull("phase")) {
                    continue;
                }
                if (measurand.equals("SoC")) {
                    socPercent.put(time, value);
                } else if (measurand.equals(REGISTER)) {
                    registerKwh.put(
                            time, unit.path("unit").asString("Wh").equalsIgnoreCase("kWh") ? value : value / 1000);
                    if (start == null && sampled.path("context").asString("").equals("Transaction.Begin")) {
                        start = time;
                    }
                }
            }
        }
    }

    /** The session, or why it is none. */
    Optional<SessionRow> row(Notes notes) {
        if (start == null || end == null) {
            notes.reject(() ->
                    "%s: the transaction has no %s. Send its first and last message in one upload, or its messages to /samples."
                            .formatted(place, start == null ? "start" : "end"));
            return Optional.empty();
        }
        Map<String, Double> numbers = new HashMap<>();
        Double firstKwh = meterStartKwh != null || registerKwh.isEmpty()
                ? meterStartKwh
                : registerKwh.firstEntry().getValue();
        Double lastKwh = meterStopKwh != null || registerKwh.size() < 2
                ? meterStopKwh
                : registerKwh.lastEntry().getValue();
        if (firstKwh != null && lastKwh != null) {
            numbers.put(SessionField.METER_START.key(), firstKwh);
            numbers.put(SessionField.METER_STOP.key(), lastKwh);
            if (socPercent.size() > 1) {
                putSoc(numbers, firstKwh, lastKwh);
            }
        }
        return Optional.of(new SessionRow(place, start, end, numbers, null, null));
    }

    /** The first SoC may come minutes into the charge. It is then carried to the ends by the energy that it missed. */
    private void putSoc(Map<String, Double> numbers, double firstKwh, double lastKwh) {
        Map.Entry<Instant, Double> first = socPercent.firstEntry();
        Map.Entry<Instant, Double> last = socPercent.lastEntry();
        double fromKwh = registerKwh.getOrDefault(first.getKey(), firstKwh);
        double toKwh = registerKwh.getOrDefault(last.getKey(), lastKwh);
        double pointsPerKwh = toKwh > fromKwh ? (last.getValue() - first.getValue()) / (toKwh - fromKwh) : 0;
        numbers.put(SessionField.SOC_START.key(), percent(first.getValue() - pointsPerKwh * (fromKwh - firstKwh)));
        numbers.put(SessionField.SOC_END.key(), percent(last.getValue() + pointsPerKwh * (lastKwh - toKwh)));
    }

    private static double percent(double value) {
        return Math.max(0, Math.min(100, Math.rint(10 * value) / 10));
    }
}
