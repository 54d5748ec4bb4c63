package dev.packsight.ingest.files;

import dev.packsight.ingest.receipt.Notes;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The charges and discharges in a MAT file of NASA's battery data set, as one table. */
final class NasaSteps implements Rows {
    private static final List<String> HEADER = List.of(
            "cycle",
            "step",
            "step_start",
            "ambient_temperature",
            "Time",
            "Voltage_measured",
            "Current_measured",
            "Temperature_measured",
            "Voltage_charge",
            "Current_charge");
    private static final int FIRST_VECTOR = 4;

    private final Iterator<Map<String, MatFile.Value>> steps;
    private final Row row = new Row();
    private final List<double[]> vectors = new ArrayList<>();
    private List<String> constants = List.of();
    private int cycle = 1;
    private int step;
    private int sample;
    private long line = -1;

    private NasaSteps(List<Map<String, MatFile.Value>> steps) {
        this.steps = steps.iterator();
    }

    static Table table(String name, Source source, Notes notes) throws IOException {
        for (MatFile.Value variable : MatFile.variables(source)) {
            for (Map<String, MatFile.Value> cell : variable.structs()) {
                MatFile.Value cycle = cell.get("cycle");
                if (cycle != null) {
                    notes.warn(
                            "impedance-dropped",
                            "Of a MAT file, charges and discharges are read; impedance sweeps are not.");
                    return new Table(name, Table.Syntax.MAT, new NasaSteps(cycle.structs()));
                }
            }
        }
        throw new NoTableException(
                "The MAT file has no struct with a field 'cycle', as NASA's battery data has. Export its data as CSV.");
    }

    @Override
    public @Nullable Row next() throws IOException {
        if (++line == 0) {
            return Row.of(0, HEADER);
        }
        while (vectors.isEmpty() || sample == vectors.get(0).length) {
            if (!steps.hasNext()) {
                return null;
            }
            load(steps.next());
        }
        row.begin(line);
        constants.forEach(row::add);
        for (double[] vector : vectors) {
            row.add(sample < vector.length ? Double.toString(vector[sample]) : "");
        }
        sample++;
        return row;
    }

    /** A cycle is a discharge with the charges before it. */
    private void load(Map<String, MatFile.Value> fields) throws IOException {
        vectors.clear();
        sample = 0;
        MatFile.Value type = fields.get("type");
        MatFile.Value data = fields.get("data");
        String kind = type == null ? "" : type.text();
        List<Map<String, MatFile.Value>> readings = data == null ? List.of() : data.structs();
        if (!kind.endsWith("charge") || readings.isEmpty()) {
            return;
        }
        boolean discharge = kind.equals("discharge");
        for (String name : HEADER.subList(FIRST_VECTOR, HEADER.size())) {
            vectors.add(numbers(readings.get(0), discharge ? name.replace("_charge", "_load") : name));
        }
        double[] ambient = numbers(fields, "ambient_temperature");
        constants = List.of(
                String.valueOf(cycle),
                String.valueOf(++step),
                start(numbers(fields, "time")),
                ambient.length == 0 ? "" : Double.toString(ambient[0]));
        cycle += discharge ? 1 : 0;
    }

    private static String start(double[] date) {
        if (date.length != 6) {
            return "";
        }
        try {
            return LocalDateTime.of((int) date[0], (int) date[1], (int) date[2], (int) date[3], (int) date[4])
                    .plus(Math.round(date[5] * 1000), ChronoUnit.MILLIS)
                    .toString();
        } catch (DateTimeException | ArithmeticException e) {
            return Arrays.toString(date);
        }
    }

    private static double[] numbers(Map<String, MatFile.Value> fields, String name) throws IOException {
        MatFile.Value value = fields.get(name);
        return value == null ? new double[0] : value.numbers();
    }
}
