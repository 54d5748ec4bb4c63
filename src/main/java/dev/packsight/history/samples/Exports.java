package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.limits.Gate;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Sends a battery's samples as a file, as they were at one moment. */
@Component
class Exports {

    static final int UNDER_WAY = 64;

    private final Gate underWay = new Gate("exports under way", UNDER_WAY);
    private final Gate copying = new Gate("exports being prepared", 2, UNDER_WAY, Duration.ofMinutes(1));
    private final SampleBlocks blocks;
    private final TransactionTemplate oneMoment;

    Exports(SampleBlocks blocks, PlatformTransactionManager transactions) {
        this.blocks = blocks;
        oneMoment = new TransactionTemplate(transactions);
        oneMoment.setReadOnly(true);
        oneMoment.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
    }

    /** Reads a page, which is short enough to keep its connection. */
    <T> T atOneMoment(Supplier<T> reading) {
        return oneMoment.execute(status -> reading.get());
    }

    void send(Battery battery, Span span, boolean asBatteryDataFormat, boolean raw, HttpServletResponse response)
            throws IOException {
        Gate.Pass place = underWay.enter(battery.fleet(), 1);
        try (place;
                SampleSnapshot stored = new SampleSnapshot(span)) {
            long startMicros = copy(battery, span, stored);
            Iterable<Samples> tables = () -> (raw
                            ? StreamSupport.stream(stored.spliterator(), false)
                                    .map(table -> table.between(span.fromMicros(), span.toMicros()))
                                    .filter(table -> !table.isEmpty())
                            : Windows.cleaned(stored, battery.type(), span))
                    .iterator();
            SampleExport export = asBatteryDataFormat
                    ? SampleExport.ofBatteryDataFormat(tables, startMicros)
                    : SampleExport.ofChannels(tables);
            response.setContentType("text/csv;charset=UTF-8");
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION,
                    ContentDisposition.attachment()
                            .filename(
                                    battery.id() + (asBatteryDataFormat ? ".bdf.csv" : ".csv"), StandardCharsets.UTF_8)
                            .build()
                            .toString());
            export.writeTo(response.getOutputStream());
        }
    }

    /** Returns the time of the battery's first sample. */
    private long copy(Battery battery, Span span, SampleSnapshot tables) {
        Gate.Pass turn = copying.enter(battery.fleet(), 1);
        try (turn) {
            return atOneMoment(() -> {
                tables.copy(blocks, battery);
                return blocks.span(battery).orElse(span).fromMicros();
            });
        }
    }
}
