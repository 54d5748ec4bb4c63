package dev.packsight.ingest.files;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnquotedLinesTest {

    private static final List<String> CELLS = List.of(
            "",
            " ",
            "-",
            ".",
            "-.5",
            "7.",
            "-0",
            "0.000",
            "1.2.3",
            "1e3",
            " 12 ",
            "Zoë",
            "12-3",
            "123456789012345",
            "0.1234567890123456789");

    /** Lines cross the buffer's end at every kind of place, and some texts go on with quotes or a very long line. */
    @Test
    void rowsLinesAndNumbersAreThoseOfAFullParser() throws IOException {
        for (int seed = 0; seed < 60; seed++) {
            String csv = madeUp(new Random(seed));
            Table table = DelimitedText.table(
                    "",
                    new Text(new ByteArrayInputStream(csv.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8),
                    "a,b\n1,2\n");
            Numbers numbers = new Numbers(table, null);
            List<String> expected = CsvReader.builder()
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(csv)
                    .stream()
                    .filter(record -> !String.join("", record.getFields()).isBlank())
                    .map(record -> record.getStartingLineNumber() + " "
                            + record.getFields().stream()
                                    .map(String::strip)
                                    .map(cell -> cell + "=" + numbers.read(cell, 0))
                                    .toList())
                    .toList();

            List<String> found = new ArrayList<>();
            for (Row next = table.next(); next != null; next = table.next()) {
                Row row = next;
                found.add(row.line() + " "
                        + IntStream.range(0, row.size())
                                .mapToObj(cell -> row.text(cell) + "=" + numbers.read(row, cell))
                                .toList());
            }

            assertThat(found).isEqualTo(expected);
        }
    }

    private static String madeUp(Random random) {
        StringBuilder csv = new StringBuilder();
        int odd = random.nextInt(9000);
        for (int line = 0; line < 3000; line++) {
            csv.append(List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
            if (line == odd) {
                csv.append(random.nextBoolean() ? "\"a,\nb\"," : "x".repeat(9000) + ",");
            }
            csv.append(random.ints(random.nextInt(5), 0, 2 * CELLS.size())
                    .mapToObj(pick -> pick < CELLS.size()
                            ? CELLS.get(pick)
                            : BigDecimal.valueOf(random.nextInt(), random.nextInt(12))
                                    .toPlainString())
                    .collect(Collectors.joining(",")));
        }
        return csv + List.of("", "\n", "\r", "\r\n").get(random.nextInt(4));
    }
}
