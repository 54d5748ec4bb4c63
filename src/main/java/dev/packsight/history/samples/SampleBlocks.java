package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The tables of blocks: those that are complete, and each battery's tail, which comes after all of them. */
@Component
class SampleBlocks {

    /** What is known of a block without unpacking it. */
    record Header(long firstMicros, long lastMicros, int rows) {
        static Header of(Samples rows) {
            return new Header(rows.firstMicros(), rows.lastMicros(), rows.size());
        }
    }

    /** A block as it is stored. */
    @SuppressWarnings("ArrayRecordComponent")
    record Packed(Header header, byte[] bytes, long channels) {
        static Packed of(Samples rows) {
            return new Packed(Header.of(rows), BlockCodec.encode(rows), mask(rows));
        }
    }

    /** The time of a battery's last sample, or the least long; and its tail, which may be empty. */
    record End(long lastMicros, Samples tail) {}

    private static final String WHERE_BATTERY = " where fleet_id = :fleet and battery_id = :battery ";
    private static final String OF_BATTERY = " from all_sample_blocks" + WHERE_BATTERY;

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

    /** Up to {@code count} complete blocks that start before a time, from the latest back to the one that holds {@code fromMicros}. */
    List<byte[]> backward(Battery battery, long fromMicros, long beforeMicros, int count) {
        return sql(
                        battery,
                        "select columns from sample_block" + WHERE_BATTERY + "and first_micros >= " + FLOOR
                                + " and first_micros < :to order by first_micros desc limit " + count)
                .param("from", fromMicros)
                .param("to", beforeMicros)
                .query((row, number) -> row.getBytes(1))
                .list();
    }

    End end(Battery battery) {
        return sql(
                        battery,
                        "select last_micros, columns from sample_tail" + WHERE_BATTERY
                                + "union all (select last_micros, null from sample_block" + WHERE_BATTERY
                                + "order by first_micros desc limit 1) order by last_micros desc limit 1")
                .query((row, number) -> {
                    byte[] tail = row.getBytes(2);
                    return new End(row.getLong(1), tail == null ? Samples.EMPTY : BlockCodec.decode(tail));
                })
                .optional()
                .orElse(new End(Long.MIN_VALUE, Samples.EMPTY));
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

    /** The last block that starts before one time, ends at or after another, and may have one of the channels. */
    Optional<Samples> lastWith(Battery battery, Collection<Channel> channels, long sinceMicros, long beforeMicros) {
        return sql(
                        battery,
                        "select columns" + OF_BATTERY + "and first_micros >= " + FLOOR
                                + " and first_micros < :to and (channels is null or channels & :channels <> 0)"
                                + " order by first_micros desc limit 1")
                .param("from", sinceMicros)
                .param("to", beforeMicros)
                .param("channels", mask(channels.stream()))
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

    /** Stores each as a complete block, in place of one with the same start. */
    void put(Battery battery, List<Packed> blocks) {
        if (!blocks.isEmpty()) {
            batches.batchUpdate(
                    """
                insert into sample_block values (?, ?, ?, ?, ?, ?, ?) on conflict (fleet_id, battery_id, first_micros)
                do update set last_micros = excluded.last_micros, row_count = excluded.row_count, columns = excluded.columns, channels = excluded.channels""", blocks.stream().map(block -> values(battery, block)).toList());
        }
    }

    void putTail(Battery battery, Packed tail) {
        batches.update("""
                insert into sample_tail values (?, ?, ?, ?, ?, ?, ?) on conflict (fleet_id, battery_id) do update
                set first_micros = excluded.first_micros, last_micros = excluded.last_micros, row_count = excluded.row_count, columns = excluded.columns, channels = excluded.channels""", values(battery, tail));
    }

    /** Says which channels the complete blocks from a time on have, where an earlier release did not. */
    void noteChannels(Battery battery, long fromMicros) {
        for (Header block : headers(battery, fromMicros, Long.MAX_VALUE, 1)) {
            sql(
                            battery,
                            "update sample_block set channels = :channels" + WHERE_BATTERY
                                    + "and first_micros = :from and channels is null")
                    .param("channels", mask(load(battery, block)))
                    .param("from", block.firstMicros())
                    .update();
        }
    }

    void deleteTail(Battery battery) {
        sql(battery, "delete from sample_tail" + WHERE_BATTERY).update();
    }

    /** Makes the tail a complete block. */
    void closeTail(Battery battery) {
        sql(
                        battery,
                        "with tail as (delete from sample_tail" + WHERE_BATTERY
                                + "returning *) insert into sample_block select * from tail")
                .update();
    }

    /** Deletes complete blocks. */
    void delete(Battery battery, Collection<Long> firstMicros) {
        if (!firstMicros.isEmpty()) {
            sql(battery, "delete from sample_block" + WHERE_BATTERY + "and first_micros = any(:starts)")
                    .param(
                            "starts",
                            firstMicros.stream().mapToLong(Long::longValue).toArray())
                    .update();
        }
    }

    private static long mask(Samples rows) {
        return mask(Arrays.stream(Channel.values()).filter(rows::has));
    }

    /** One bit for each, by its name's hash, so that the order of the channels is no stored format. */
    private static long mask(Stream<Channel> channels) {
        return channels.mapToLong(channel -> 1L << Math.floorMod(channel.key().hashCode(), Long.SIZE - 1))
                .reduce(0, (some, other) -> some | other);
    }

    private static Object[] values(Battery battery, Packed block) {
        Header header = block.header();
        return new Object[] {
            battery.fleet(),
            battery.id(),
            header.firstMicros(),
            header.lastMicros(),
            header.rows(),
            block.bytes(),
            block.channels()
        };
    }

    private JdbcClient.StatementSpec sql(Battery battery, String statement) {
        return jdbc.sql(statement).param("fleet", battery.fleet()).param("battery", battery.id());
    }
}
