package dev.packsight.ingest.receipt;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Warning;
import java.time.Instant;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What became of an upload. Always, received = stored + duplicates + rejected.
 *
 * @param received the rows of data in the upload
 * @param stored the rows that were new, or that added to or replaced what was stored
 * @param duplicates the rows that were stored already
 * @param rejected the rows that could not be read, or that contradict what is stored; warnings give examples
 * @param dryRun whether this was a trial, of which nothing was kept
 * @param format the layout that was recognised, or generic for a table read by its headers and units
 * @param containers how the data was packed and written, such as gzip and csv
 * @param columns how each header was understood
 * @param corrections what was changed on the way in
 * @param warnings what was assumed, and what was left out
 * @param batteries the counts for each battery; rows that could not be read belong to none
 * @param first the earliest time of the rows that were read, or null if they have none
 * @param last the latest such time
 * @param overwritten how many of the stored rows replaced a value that they contradicted
 * @param answers what the batteries' data can now answer, and what to add for the rest
 */
public record Receipt(
        long received,
        long stored,
        long duplicates,
        long rejected,
        boolean dryRun,
        String format,
        List<String> containers,
        List<ColumnReading> columns,
        List<Correction> corrections,
        List<Warning> warnings,
        List<BatteryCount> batteries,
        @Nullable Instant first,
        @Nullable Instant last,
        long overwritten,
        @API(status = INTERNAL) List<Answerable> answers) {
    @API(status = INTERNAL)
    public Receipt {}

    /** A receipt with no times, of an upload that replaced nothing. */
    public Receipt(
            long received,
            long stored,
            long duplicates,
            long rejected,
            boolean dryRun,
            String format,
            List<String> containers,
            List<ColumnReading> columns,
            List<Correction> corrections,
            List<Warning> warnings,
            List<BatteryCount> batteries) {
        this(
                received,
                stored,
                duplicates,
                rejected,
                dryRun,
                format,
                containers,
                columns,
                corrections,
                warnings,
                batteries,
                null,
                null,
                0,
                List.of());
    }
}
