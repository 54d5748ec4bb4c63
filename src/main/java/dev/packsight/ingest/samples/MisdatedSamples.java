package dev.packsight.ingest.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.history.samples.Samples;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the rows whose time cannot be true, outside history. */
@Component
class MisdatedSamples {
    private static final int MOST_ROWS = 100_000;
    private static final TypeReference<Map<String, Double>> READINGS = new TypeReference<>() {};

    /**
     * A row that was set aside because its time cannot be true.
     *
     * @param time the time that its logger gave it
     * @param readings its numbers, under the names of their channels
     */
    record MisdatedSample(Instant time, Map<String, Double> readings) {}

    private record Stored(long micros, long fingerprint, String readings) {}

    private final JdbcTemplate batches;
    private final JdbcClient jdbc;

    MisdatedSamples(JdbcTemplate batches, JdbcClient jdbc) {
        this.batches = batches;
        this.jdbc = jdbc;
    }

    /** Keeps the {@code samples} of these rows, and reports them. */
    void add(Battery battery, Recording rows, Iterator<Samples> samples, Notes notes) {
        String found = String.format(
                Locale.ROOT,
                "%s has a time that cannot be true, %s: it is in the future, or far from those of the rows around it. Rows like it: %,d.",
                rows.firstPlace(),
                Instants.ofMicros(rows.firstMicros()),
                rows.rows());
        if (rows.rows() > MOST_ROWS) {
            throw Problem.unprocessable(
                    found
                            + " Nothing was stored. Correct the times, or send the file with trustClock=true if they are right.");
        }
        samples.forEachRemaining(table -> batches.batchUpdate(
                "insert into misdated_sample (fleet_id, battery_id, time_micros, fingerprint, readings) values (?, ?, ?, ?, ?) on conflict do nothing",
                IntStream.range(0, table.size())
                        .mapToObj(row -> values(battery, table, row))
                        .toList()));
        notes.misdated(rows.rows());
        notes.warn(
                "false-clock",
                found + " They were set aside, and can be read at /v1/batteries/" + battery.id()
                        + "/misdated-samples. If the times are right, send the file again with trustClock=true.");
    }

    Page<MisdatedSample> page(Battery battery, Paging paging) {
        Stored after = paging.position(text ->
                        new Stored(Long.parseLong(text.split(" ", 2)[0]), Long.parseLong(text.split(" ", 2)[1]), ""))
                .orElse(new Stored(Long.MIN_VALUE, 0, ""));
        List<Stored> rows = jdbc.sql("""
                select time_micros, fingerprint, readings from misdated_sample
                where fleet_id = ? and battery_id = ? and (time_micros, fingerprint) > (?, ?)
                order by time_micros, fingerprint limit ?""")
                .params(battery.fleet(), battery.id(), after.micros(), after.fingerprint(), paging.fetchSize())
                .query((row, number) -> new Stored(row.getLong(1), row.getLong(2), row.getString(3)))
                .list();
        return paging.page(rows, row -> row.micros() + " " + row.fingerprint())
                .map(row -> new MisdatedSample(
                        Instants.ofMicros(row.micros()), JsonMapper.shared().readValue(row.readings(), READINGS)));
    }

    /** Returns how many there were. */
    int delete(Battery battery) {
        return jdbc.sql("delete from misdated_sample where fleet_id = ? and battery_id = ?")
                .params(battery.fleet(), battery.id())
                .update();
    }

    private static Object[] values(Battery battery, Samples table, int row) {
        Map<String, Double> readings = new TreeMap<>();
        table.numberColumns().forEach((name, column) -> readings.put(name, column[row]));
        readings.values().removeIf(value -> value.isNaN());
        String json = JsonMapper.shared().writeValueAsString(readings);
        long fingerprint =
                UUID.nameUUIDFromBytes(json.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
        return new Object[] {battery.fleet(), battery.id(), table.timesMicros()[row], fingerprint, json};
    }
}
