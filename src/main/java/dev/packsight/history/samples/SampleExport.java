package dev.packsight.history.samples;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Problem;
import dev.packsight.platform.SpreadsheetText;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Writes samples as CSV: under the channels' own names, or in Battery Data Format. */
final class SampleExport {

    /** A column's header, and its cells in a table. */
    private record Field(String header, Function<Samples, IntFunction<String>> cells) {}

    /** The counters go under our own names: the format's are defined by when they reset, which ours leave open. */
    private static final Map<String, String> BDF_HEADERS = Map.of(
            Channel.VOLTAGE_V.key(), "Voltage / V",
            Channel.CURRENT_A.key(), "Current / A",
            Channel.CYCLE.key(), "Cycle Count / 1",
            Channel.STEP.key(), "Step Count / 1",
            Channel.AMBIENT_C.key(), "Ambient Temperature / degC",
            Channel.TEMPERATURE_C.key(), "Surface Temperature / degC");

    private final Iterable<Samples> tables;
    private final List<Field> fields = new ArrayList<>();

    private SampleExport(Iterable<Samples> tables) {
        this.tables = tables;
    }

    static SampleExport ofChannels(Iterable<Samples> tables) {
        SampleExport export = new SampleExport(tables);
        export.addTime("time", micros -> Instants.ofMicros(micros).toString());
        export.columnNames().forEach(name -> export.addColumn(name, SpreadsheetText.guard(name)));
        return export;
    }

    /** The test's time is counted from {@code startMicros}. */
    static SampleExport ofBatteryDataFormat(Iterable<Samples> tables, long startMicros) {
        SampleExport export = new SampleExport(tables);
        Set<String> names = export.columnNames();
        if (!names.contains(Channel.VOLTAGE_V.key()) || !names.contains(Channel.CURRENT_A.key())) {
            throw Problem.unprocessable(
                    "Battery Data Format needs voltageV and currentA, and these samples lack one. Leave out format=bdf.");
        }
        export.addTime("Test Time / s", micros -> seconds(micros - startMicros));
        if (Instants.isClockTime(Instants.ofMicros(startMicros))) {
            export.addTime("Unix Time / s", SampleExport::seconds);
        }
        names.forEach(name -> export.addColumn(name, BDF_HEADERS.getOrDefault(name, SpreadsheetText.guard(name))));
        return export;
    }

    void writeTo(OutputStream out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, StandardCharsets.UTF_8);
        csv.writeRecord(fields.stream().map(Field::header).toList());
        String[] line = new String[fields.size()];
        for (Samples table : tables) {
            List<IntFunction<String>> cells =
                    fields.stream().map(field -> field.cells().apply(table)).toList();
            for (int row = 0; row < table.size(); row++) {
                for (int column = 0; column < line.length; column++) {
                    line[column] = cells.get(column).apply(row);
                }
                csv.writeRecord(line);
            }
        }
        csv.flush();
    }

    private Set<String> columnNames() {
        Set<String> names = new TreeSet<>(Channel.COLUMN_ORDER);
        for (Samples table : tables) {
            names.addAll(table.numberColumns().keySet());
            names.addAll(table.textColumns().keySet());
        }
        return names;
    }

    private void addTime(String header, Function<Long, String> spelling) {
        fields.add(new Field(header, table -> row -> spelling.apply(table.timesMicros()[row])));
    }

    private void addColumn(String name, String header) {
        fields.add(new Field(header, table -> {
            if (table.textColumns().containsKey(name)) {
                String[] texts = table.texts(name);
                return row -> SpreadsheetText.guard(texts[row]);
            }
            double[] numbers = table.numbers(name);
            return row -> Double.isNaN(numbers[row]) ? "" : Sample.format(numbers[row]);
        }));
    }

    private static String seconds(long micros) {
        return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
    }
}
