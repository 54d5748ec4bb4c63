package dev.packsight.ingest;

import dev.packsight.ingest.layouts.Content;
import dev.packsight.ingest.receipt.Receipt;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.springframework.stereotype.Component;

/** Counts the rows of the uploads that were committed, as their receipts do. */
@Component
class UploadMetrics {

    private record Rows(Counter stored, Counter duplicates, Counter rejected) {}

    private final Map<Content, Rows> rows = new EnumMap<>(Content.class);

    UploadMetrics(MeterRegistry meters) {
        for (Content content : Content.values()) {
            rows.put(
                    content,
                    new Rows(
                            counter(meters, content, "stored"),
                            counter(meters, content, "duplicate"),
                            counter(meters, content, "rejected")));
        }
    }

    Receipt count(Content content, Receipt receipt) {
        if (!receipt.dryRun()) {
            Rows counters = Objects.requireNonNull(rows.get(content));
            counters.stored().increment((double) receipt.stored());
            counters.duplicates().increment((double) receipt.duplicates());
            counters.rejected().increment((double) receipt.rejected());
        }
        return receipt;
    }

    private static Counter counter(MeterRegistry meters, Content content, String outcome) {
        return Counter.builder("packsight.upload.rows")
                .description("Rows of uploads, by the route's content and by what became of them")
                .tags("content", content.route(), "outcome", outcome)
                .register(meters);
    }
}
