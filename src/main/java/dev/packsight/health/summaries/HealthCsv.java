package dev.packsight.health.summaries;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.packsight.health.assessment.Bounds;
import dev.packsight.health.assessment.EndOfLife;
import dev.packsight.health.assessment.Flag;
import dev.packsight.health.assessment.WarrantyRisk;
import dev.packsight.health.assessment.Words;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.SpreadsheetText;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fleet's table as a file that a spreadsheet opens: UTF-8 with its mark, plain dates, and no text that would run. */
final class HealthCsv implements AutoCloseable {

    private record Field(String header, Function<HealthRow, Optional<String>> cell) {}

    private static final List<Field> FIELDS = Stream.of(
                    List.of(
                            text("battery", HealthRow::battery),
                            text("status", row -> row.status().label()),
                            text("reasons", row -> String.join(" ", row.reasons())),
                            text(
                                    "flags",
                                    row -> row.flags().stream().map(Flag::label).collect(Collectors.joining(" "))),
                            text("type", HealthRow::type),
                            // Some spreadsheets split at a semicolon or a comma whatever the quotes, so each tag is
                            // guarded.
                            new Field(
                                    "tags",
                                    row -> Optional.of(row.tags().stream()
                                            .map(SpreadsheetText::guard)
                                            .collect(Collectors.joining(" | "))))),
                    estimate("sohPercent", row -> Optional.ofNullable(row.sohPercent())),
                    estimate("capacityAh", row -> Optional.ofNullable(row.capacityAh())),
                    estimate("lossPercentPerYear", row -> Optional.ofNullable(row.lossPercentPerYear())),
                    List.of(
                            date(
                                    "endOfLife",
                                    row -> end(row).map(EndOfLife::time).map(EndOfLife.EndDates::value)),
                            date(
                                    "endOfLifeLow",
                                    row -> end(row).map(EndOfLife::time).map(EndOfLife.EndDates::low)),
                            date(
                                    "endOfLifeHigh",
                                    row -> end(row).map(EndOfLife::time).map(EndOfLife.EndDates::high)),
                            number(
                                    "daysLeft",
                                    row -> end(row).map(EndOfLife::daysLeft).map(Bounds::value)),
                            number(
                                    "cyclesLeft",
                                    row -> end(row).map(EndOfLife::cyclesLeft).map(Bounds::value)),
                            number(
                                    "claimProbability",
                                    row -> Optional.ofNullable(row.warranty()).map(WarrantyRisk::claimProbability)),
                            date(
                                    "warrantyEndsAt",
                                    row -> Optional.ofNullable(row.warranty()).map(WarrantyRisk::endsAt)),
                            date("measuredAt", row -> Optional.ofNullable(row.measuredAt())),
                            date("lastSampleAt", row -> Optional.ofNullable(row.lastSampleAt()))),
                    estimate("energyKwh", row -> Optional.ofNullable(row.energyKwh())))
            .flatMap(List::stream)
            .toList();

    private final CsvWriter csv;

    HealthCsv(OutputStream out) throws IOException {
        Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        writer.write('\uFEFF');
        csv = CsvWriter.builder().build(writer);
        csv.writeRecord(FIELDS.stream().map(Field::header).toList());
    }

    void write(HealthRow row) {
        csv.writeRecord(
                FIELDS.stream().map(field -> field.cell().apply(row).orElse("")).toList());
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    private static Optional<EndOfLife> end(HealthRow row) {
        return Optional.ofNullable(row.endOfLife());
    }

    private static Field text(String header, Function<HealthRow, String> text) {
        return new Field(header, row -> Optional.of(SpreadsheetText.guard(text.apply(row))));
    }

    private static Field number(String header, Function<HealthRow, Optional<Double>> number) {
        return new Field(
                header,
                row -> number.apply(row)
                        .map(value -> BigDecimal.valueOf(value)
                                .round(new MathContext(5))
                                .stripTrailingZeros()
                                .toPlainString()));
    }

    private static Field date(String header, Function<HealthRow, Optional<Instant>> time) {
        return new Field(header, row -> time.apply(row).map(Words::date));
    }

    private static List<Field> estimate(String header, Function<HealthRow, Optional<Estimate>> estimate) {
        return List.of(
                number(header, row -> estimate.apply(row).map(Estimate::value)),
                number(header + "Low", row -> estimate.apply(row).map(Estimate::low)),
                number(header + "High", row -> estimate.apply(row).map(Estimate::high)));
    }
}
