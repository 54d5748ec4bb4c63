package dev.packsight.ingest.files;

import dev.packsight.ingest.receipt.Notes;
import dev.packsight.platform.Problem;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The data sheets of an xlsx workbook: those whose headers are understood best. */
final class Workbook {
    private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final int DAYS_FROM_1900_TO_1904 = 1462;
    private static final double MILLIS_PER_DAY = 86_400_000;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+\\])[^\\]]*\\]|general");

    private enum Display {
        NUMBER,
        DATE,
        DURATION
    }

    private final ReadableWorkbook book;
    private final String name;
    private final Map<String, Display> displays = new HashMap<>();

    private Workbook(ReadableWorkbook book, String name) {
        this.book = book;
        this.name = name;
    }

    static void read(String name, Path file, @Nullable String onlySheet, TableReader reader, Notes notes)
            throws IOException {
        try (ReadableWorkbook book =
                library(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)))) {
            Workbook workbook = new Workbook(book, name);
            List<Sheet> chosen = workbook.choose(onlySheet, reader, notes);
            for (Sheet sheet : chosen) {
                LongForm.read(
                        use -> {
                            try (Stream<org.dhatim.fastexcel.reader.Row> rows = library(sheet::openStream)) {
                                use.accept(ListCells.spread(workbook.table(sheet, rows)));
                            }
                        },
                        "",
                        reader,
                        notes);
            }
        }
    }

    private List<Sheet> choose(@Nullable String onlySheet, TableReader reader, Notes notes) throws IOException {
        List<Sheet> sheets = book.getSheets().toList();
        Map<Sheet, Integer> ranks = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            if (onlySheet == null || onlySheet.equalsIgnoreCase(sheet.getName())) {
                try (Stream<org.dhatim.fastexcel.reader.Row> rows = library(sheet::openStream)) {
                    ranks.put(sheet, LongForm.rank(table(sheet, rows), reader));
                }
            }
        }
        int best = ranks.values().stream()
                .max(Integer::compare)
                .orElseThrow(() -> Problem.badRequest(
                        "The workbook has no sheet '" + onlySheet + "'. Set sheet to one of " + names(sheets) + "."));
        Set<String> series = ranks.entrySet().stream()
                .filter(sheet -> sheet.getValue() == best)
                .map(sheet -> series(sheet.getKey()))
                .collect(Collectors.toSet());
        List<Sheet> chosen = ranks.entrySet().stream()
                .filter(sheet ->
                        sheet.getValue() == best || (sheet.getValue() > 0 && series.contains(series(sheet.getKey()))))
                .map(Map.Entry::getKey)
                .limit(best == 0 ? 1 : Limits.FILES)
                .toList();
        if (ranks.size() > 1) {
            notes.warn(
                    "sheets-chosen",
                    "Of the sheets " + names(sheets) + ", these were read: " + names(chosen)
                            + ". To read one alone, name it with sheet=.");
        }
        return chosen;
    }

    private Table table(Sheet sheet, Stream<org.dhatim.fastexcel.reader.Row> rows) {
        Iterator<org.dhatim.fastexcel.reader.Row> remaining = rows.iterator();
        Row row = new Row();
        String title = "sheet '" + sheet.getName() + "'" + (name.isEmpty() ? "" : " in " + name);
        return new Table(title, Table.Syntax.XLSX, () -> {
            if (!library(remaining::hasNext)) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row cells = library(remaining::next);
            row.begin(cells.getRowNum());
            for (Cell cell : cells) {
                row.add(cell == null || cell.getValue() == null ? "" : text(cell));
            }
            return row;
        });
    }

    /** A date or a duration is a number of days, which only the cell's format tells from other numbers. */
    private String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getValue().toString();
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Display display = displays.computeIfAbsent(format, Workbook::display);
        double days = number.doubleValue();
        if (display == Display.NUMBER || days < 0 || days > 110_000) {
            // With three decimals it could pass for a text with a mark between thousands.
            return (number.scale() == 3 ? number.setScale(4) : number).toString();
        }
        Duration time = Duration.ofMillis(Math.round(days * MILLIS_PER_DAY));
        if (display == Display.DURATION && days < 10_000) {
            return time.toHours() + ":" + time.toMinutesPart() + ":" + time.toSecondsPart() + "."
                    + String.valueOf(1000 + time.toMillisPart()).substring(1);
        }
        return DAY_ZERO.plus(time)
                .plusDays(book.isDate1904() ? DAYS_FROM_1900_TO_1904 : 0)
                .toString();
    }

    private static Display display(String format) {
        String letters = LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (letters.contains("y") || letters.contains("d")) {
            return Display.DATE;
        }
        return letters.contains("h") || letters.contains("s") ? Display.DURATION : Display.NUMBER;
    }

    /** Sheets that continue each other differ only in the numbers of their names. */
    private static String series(Sheet sheet) {
        return sheet.getName().replaceAll("\\P{L}", "");
    }

    private static List<String> names(List<Sheet> sheets) {
        return sheets.stream().map(Sheet::getName).limit(30).toList();
    }

    /** The library meets a malformed workbook with all manner of unchecked exceptions. */
    private static <T> T library(Callable<T> call) throws IOException {
        try {
            return call.call();
        } catch (Exception e) {
            throw new IOException("the workbook is malformed", e);
        }
    }
}
