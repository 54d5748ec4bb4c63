package dev.packsight.ingest.sessions;

import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.layouts.Headers;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The row of headers in a table of sessions, which may stand below titles.
 *
 * @param cells the column of each field that the table has
 * @param rows the number of rows up to and with it
 */
record SessionHeading(List<SessionHeader> headers, Map<SessionField, Integer> cells, int rows) {
    private static final int ROWS_SEARCHED = 50;

    /** The row in which most is understood, or null in an empty table. Takes no rows. */
    static @Nullable SessionHeading find(Table table, UploadOptions options) throws IOException {
        SessionHeading best = null;
        for (int index = 0; index < (table.syntax() == Table.Syntax.JSON ? 1 : ROWS_SEARCHED); index++) {
            Row row = table.peek(index);
            // Every upload of samples passes here, so rows of figures are not searched for words.
            boolean mayBeHeading = row != null
                    && (index == 0
                            || 2
                                            * IntStream.range(0, row.size())
                                                    .filter(row::isFigure)
                                                    .count()
                                    < row.filledSize());
            SessionHeading heading = row != null && mayBeHeading ? of(row, index + 1, options) : null;
            if (heading != null && (best == null || heading.cells.size() > best.cells.size())) {
                best = heading;
            }
            if (best != null && best.serves()) {
                break;
            }
        }
        return best;
    }

    boolean serves() {
        return (has(SessionField.START) || has(SessionField.START_DATE))
                && (has(SessionField.CHARGER_ENERGY) || has(SessionField.ENERGY_ADDED) || hasMeter());
    }

    boolean has(SessionField field) {
        return cells.containsKey(field);
    }

    boolean hasMeter() {
        return has(SessionField.METER_START) && has(SessionField.METER_STOP);
    }

    int cell(SessionField field) {
        return Objects.requireNonNull(cells.get(field));
    }

    SessionHeader header(SessionField field) {
        return headers.get(cell(field));
    }

    List<String> texts() {
        return headers.stream().map(SessionHeader::text).toList();
    }

    /** Why it does not serve, and what to do. */
    String shortcoming() {
        return ("There are no usable columns: sessions need start, and chargerEnergyKwh or energyAddedKwh. The headers seen are %s."
                        + " %s Name the others with column.<field>=<header>.")
                .formatted(
                        Notes.quoteAll(texts()),
                        cells.isEmpty()
                                ? "None is understood."
                                : cells.keySet().stream()
                                        .map(SessionField::key)
                                        .collect(Collectors.joining(", ", "They give only ", ".")));
    }

    private static SessionHeading of(Row row, int rows, UploadOptions options) {
        List<SessionHeader> headers = row.texts().stream()
                .limit(row.filledSize())
                .map(text -> new SessionHeader(Headers.clean(text)))
                .toList();
        Map<SessionField, Integer> named = new EnumMap<>(SessionField.class);
        options.columns().forEach((key, header) -> {
            SessionField field = SessionField.named(key, "column.");
            IntStream.range(0, headers.size())
                    .filter(cell -> Headers.key(headers.get(cell).text()).equals(Headers.key(header)))
                    .findFirst()
                    .ifPresent(cell -> named.put(field, cell));
        });
        Map<SessionField, Integer> cells = new EnumMap<>(SessionField.class);
        for (int cell = 0; cell < headers.size(); cell++) {
            int candidate = cell;
            headers.get(cell)
                    .meaning()
                    .filter(field -> !named.containsValue(candidate) && !row.looksNumeric(candidate))
                    .ifPresent(field -> cells.merge(
                            field,
                            candidate,
                            (first, later) -> headers.get(later).rank(field)
                                            < headers.get(first).rank(field)
                                    ? later
                                    : first));
        }
        cells.putAll(named);
        return new SessionHeading(headers, cells, rows);
    }
}
