package dev.packsight.ingest.layouts;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.packsight.ingest.request.CurrentSign;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one source writes its tables; {@code layouts.yaml} holds them all.
 *
 * @param signatures it is this layout if the table has all headers of any one of these lists, or is a message of this name
 * @param columns for each field, its headers from best to worst, before those that any table may have
 * @param other headers that do not mean here what they mean elsewhere
 * @param prefixes what may stand before any header
 * @param currentSign which way a positive current or power flows, if that is known
 * @param chargingCodes what the numbers in the charging column mean, if not 1 and 0
 * @param monthFirst whether a date such as 03/04/2022 is by default in March
 * @param dayOne the date whose midnight the date column calls 1, if it counts days; 1970-01-01 leaves it to the user
 * @param elapsedFromDate whether the elapsed time counts from the date in its row
 * @param startLabel the words above the table that the instant of elapsed time zero follows
 * @param writtenLive whether the last row is often cut, because the file is copied while it grows
 * @param powerSign which way a positive power flows, where the source has both a current and a power
 * @param closed whether its maker names every signal, so that a header with unknown words is none of ours
 * @param unitsFollowSettings whether a height is in feet where the speed is in mph
 * @param measuredAtCharger whether it is a charger's meter, whose voltage and current are the pack's in a DC charge
 */
public record Layout(
        String name,
        Content content,
        List<List<String>> signatures,
        Map<String, List<String>> columns,
        List<String> other,
        List<String> prefixes,
        @Nullable CurrentSign currentSign,
        Map<Integer, Boolean> chargingCodes,
        boolean monthFirst,
        @Nullable LocalDate dayOne,
        boolean elapsedFromDate,
        @Nullable String startLabel,
        boolean writtenLive,
        @Nullable CurrentSign powerSign,
        boolean closed,
        boolean unitsFollowSettings,
        boolean measuredAtCharger) {

    /** A layout with one sign for current and power, whose headers may have any words. */
    @JsonCreator(mode = JsonCreator.Mode.DISABLED)
    public Layout(
            String name,
            Content content,
            List<List<String>> signatures,
            Map<String, List<String>> columns,
            List<String> other,
            List<String> prefixes,
            @Nullable CurrentSign currentSign,
            Map<Integer, Boolean> chargingCodes,
            boolean monthFirst,
            @Nullable LocalDate dayOne,
            boolean elapsedFromDate,
            @Nullable String startLabel,
            boolean writtenLive) {
        this(
                name,
                content,
                signatures,
                columns,
                other,
                prefixes,
                currentSign,
                chargingCodes,
                monthFirst,
                dayOne,
                elapsedFromDate,
                startLabel,
                writtenLive,
                null,
                false,
                false,
                false);
    }

    /** Whether it counts days from one that only the user can name. */
    public boolean lacksDayOne() {
        return LocalDate.EPOCH.equals(dayOne);
    }

    public boolean isGeneric() {
        return name.equals("generic");
    }
}
