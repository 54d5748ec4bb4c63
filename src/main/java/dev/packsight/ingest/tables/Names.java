package dev.packsight.ingest.tables;

import dev.packsight.ingest.files.Limits;
import dev.packsight.ingest.files.Row;
import dev.packsight.ingest.files.Table;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.SpreadsheetText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Gives each distinct text a number, so that it can wait among the numeric columns. */
public final class Names {
    private static final int MAX_NAMES = 250_000;
    private static final int MAX_LENGTH = 200;
    /** Fewer than for numbers: NA may be a driver's initials. */
    private static final Set<String> NOTHING = Set.of("NaN", "nan", "None", "null", "NULL", "N/A");

    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> texts = new ArrayList<>();

    /** The text of a code, which is empty for NaN. */
    public String text(double code) {
        return Double.isNaN(code) ? "" : texts.get((int) code);
    }

    /** Reads one column's codes. Most rows repeat the text before, and cost no allocation. */
    ToDoubleFunction<Row> reader(int cell, Table table) {
        return new ToDoubleFunction<>() {
            private char[] last = {};
            private double lastCode = Double.NaN;

            @Override
            public double applyAsDouble(Row row) {
                if (!row.is(cell, last)) {
                    String text = row.text(cell);
                    if (text.length() > MAX_LENGTH) {
                        throw Limits.exceeded(
                                table.place(row.line()) + ": " + Notes.quote(text),
                                MAX_LENGTH,
                                "characters",
                                "Shorten it.");
                    }
                    last = text.toCharArray();
                    lastCode = code(text, table);
                }
                return lastCode;
            }
        };
    }

    private double code(String cell, Table table) {

        boolean isText = table.syntax().isText();
        if (cell.isEmpty() || NOTHING.contains(cell)) {
            return Double.NaN;
        }
        if (texts.size() >= MAX_NAMES) {
            throw Limits.exceeded(
                    "The upload", MAX_NAMES, "distinct batteries, trips and drivers", "Send it in parts.");
        }
        return codes.computeIfAbsent(isText ? SpreadsheetText.unguard(cell) : cell, text -> {
            texts.add(text);
            return texts.size() - 1;
        });
    }
}
