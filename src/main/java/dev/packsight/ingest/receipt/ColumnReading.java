package dev.packsight.ingest.receipt;

import org.jspecify.annotations.Nullable;

/**
 * How a header was understood.
 *
 * @param header the header as the file has it
 * @param channel the channel or field that it went to, which is its own name for any other numeric column, or null if it was not stored
 * @param unit the unit that its values were taken to be in, where it has one
 * @param note why it was not stored, or what else was done with it
 */
public record ColumnReading(
        String header,
        @Nullable String channel,
        @Nullable String unit,
        @Nullable String note) {}
