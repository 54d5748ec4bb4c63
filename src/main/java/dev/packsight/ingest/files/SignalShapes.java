package dev.packsight.ingest.files;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How sources send each value with the name of its signal; {@code signals.yaml} holds them all. */
record SignalShapes(List<RowShape> rows, List<MessageShape> messages) {

    static final SignalShapes ALL = Descriptions.load("signals.yaml", SignalShapes.class);
    static final String GENERIC = "generic";

    /**
     * The headers of a table with a row for each value, from best to worst.
     *
     * @param group what tells apart two signals of one name
     * @param ignore columns that say neither whose value it is nor when
     */
    record RowShape(
            String name,
            List<String> signal,
            List<String> value,
            List<String> unit,
            List<String> time,
            List<String> battery,
            List<String> group,
            List<String> ignore) {}

    /**
     * Where a kind of nested JSON has its values.
     *
     * @param firstHoldsForAll whether later items of a list may leave out what its first one says
     * @param defaultUnits the unit of the signals whose names start so, where the message gives none
     * @param unitNames the source's own words for units
     */
    record MessageShape(
            String name,
            List<Pattern> marks,
            List<String> time,
            List<String> battery,
            boolean firstHoldsForAll,
            Map<String, String> defaultUnits,
            Map<String, String> unitNames,
            List<PointShape> points,
            @Nullable FrameShape frame) {

        boolean isGeneric() {
            return name.equals(GENERIC);
        }
    }

    /**
     * An object that holds one value. With no {@code signal} and not {@code named}, the signal is the name that it stands under.
     *
     * @param in the name that it or its list must stand under
     * @param named the signal where the message names none
     * @param byPath whether the signal is all the names that it stands under, joined with dots
     * @param part what is added to the signal's name, such as a phase
     * @param powerOfTen what the value is to be multiplied by
     */
    record PointShape(
            @Nullable String in,
            String value,
            List<String> signal,
            @Nullable String named,
            boolean byPath,
            @Nullable String part,
            List<String> unit,
            @Nullable String powerOfTen) {}

    /**
     * An object that holds a table whose first column is the time.
     *
     * @param name where a column that is an object has its name
     * @param series the name of a column that is merely called 'value'
     */
    record FrameShape(
            String columns,
            String values,
            boolean byColumn,
            List<String> name,
            List<String> unit,
            List<String> series) {}

    /** The shape of a JSON text that begins so, if it has one. */
    static Optional<MessageShape> ofMessages(String head) {
        return ALL.messages().stream()
                .filter(shape -> shape.marks().stream()
                        .allMatch(mark -> mark.matcher(head).find()))
                .findFirst();
    }
}
