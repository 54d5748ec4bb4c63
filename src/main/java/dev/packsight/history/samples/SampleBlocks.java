package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The table of blocks. */
@Component
class SampleBlocks {

    /** What is known of a block without unpacking it. */
    record Header(long firstMicros, long lastMicros, int rows) {}

    private static final String OF_BATTERY = " from sample_block where fleet_id = :fleet and battery_id = :battery ";

    /** The start of the block that holds :from, or of the last one before it. */
    private static final String FLOOR =
            "coalesce((select max(first_micros)" + OF_BATTERY + "and first_micros <= :from), :from)";

    private final JdbcClient jdbc;
    private final JdbcTemplate batches;

    SampleBlocks(JdbcClient jdbc, JdbcTemplate batches) {
        this.jdbc = jdbc;
        this.batches = batches;
    }

    /** The blocks that start in the range, and up to {@code earlier} of those before, in order. */
    List<Header> headers(Battery battery, long fromMicros, long toMicros, int earlier) {
        String select = "select first_micros, last_micros, row_count" + OF_BATTERY;
        return sql(
                        battery,
                        "(" + select + "and first_micros < :from order by first_micros desc limit :earlier) union all ("
                                + select + "and first_micros between :from and :to) order by first_micros")
                .param("from", fromMicros)
                .param("to", toMicros)
                .param("earlier", earlier)
                .query((row, number) -> new Header(row.getLong(1), row.getLong(2), row.getInt(3)))
                .list();
    }

    /** Up to {@code count} blocks that have samples in the range, from the earliest. */
    List<byte[]> forward(Battery battery, long fromMicros, long toMicros, int count) {
        return sql(
                        battery,
                        "select columns" + OF_BATTERY + "and first_micros between " + FLOOR
                                + " and :to and last_micros >= :from order by first_micros limit :count")
                .param("from", fromMicros)
                .param("to", toMicros)
                .param("count", count)
                .query((row, number) -> row.getBytes(1))
                .list();
    }

    Samples load(Battery battery, Header block) {
        return BlockCodec.decode(
                forward(battery, block.firstMicros(), block.firstMicros(), 1).get(0));
    }

    /** The last block that starts before this time. */
    Optional<Samples> before(Battery battery, long micros) {
        return sql(battery, "select columns" + OF_BATTERY + "and first_micros < :to order by first_micros desc limit 1")
                .param("to", micros)
                .query((row, number) -> BlockCodec.decode(row.getBytes(1)))
                .optional();
    }

    Optional<Span> span(Battery battery) {
        return sql(
                        battery,
                        "select (select min(first_micros)" + OF_BATTERY + "), last_micros" + OF_BATTERY
                                + "order by first_micros desc limit 1")
                .query((row, number) -> new Span(row.getLong(1), row.getLong(2)))
                .optional();
    }

    /** Stores each table as a block, in place of one with the same start. */
    void put(Battery battery, List<Samples> blocks) {
        batches.batchUpdate(
                """
                insert into sample_block values (?, ?, ?, ?, ?, ?) on conflict (fleet_id, battery_id, first_micros)
                do update set last_micros = excluded.last_micros, row_count = excluded.row_count, columns = excluded.columns""",
                blocks.stream()
                        .map(block -> new Object[] {
                            battery.fleet(),
                            battery.id(),
                            block.firstMicros(),
                            block.lastMicros(),
                            block.size(),
                            BlockCodec.encode(block)
                        })
                        .toList());
    }

    void delete(Battery battery, Collection<Long> firstMicros) {
        if (!firstMicros.isEmpty()) {
            sql(battery, "delete" + OF_BATTERY + "and first_micros = any(:starts)")
                    .param(
                            "starts",
                            firstMicros.stream().mapToLong(Long::longValue).toArray())
                    .update();
        }
    }

    private JdbcClient.StatementSpec sql(Battery battery, String statement) {
        return jdbc.sql(statement).param("fleet", battery.fleet()).param("battery", battery.id());
    }
}
