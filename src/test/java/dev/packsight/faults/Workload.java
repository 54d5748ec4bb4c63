package dev.packsight.faults;

import static org.awaitility.Awaitility.await;

import dev.packsight.support.Api;
import dev.packsight.support.RawRequest;
import dev.packsight.support.ServiceProcess;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.JsonNode;

/** Made-up uploads and training, whose right outcome is known. */
final class Workload {

    static final String HEADER = "battery,time,voltageV,currentA\n";
    static final String FADE = "/v1/battery-types/cell/models/fade";
    static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    private Workload() {}

    /** Creates the type cell, with check-ups to train a fade model on. */
    static Api withCells(Api api) {
        api.put("/v1/battery-types/cell", "{\"ratedCapacityAh\": 2, \"nominalVoltageV\": 3.7}")
                .ok();
        Random noise = new Random(1);
        StringBuilder csv = new StringBuilder("battery,ageDays,equivalentFullCycles,sohPercent\n");
        for (int cell = 0; cell < 5; cell++) {
            for (int days = 0; days <= 900; days += 90) {
                double soh = 100 - (0.3 + 0.02 * cell) * Math.sqrt(days) + 0.2 * noise.nextGaussian();
                csv.append("aged-" + cell + "," + days + "," + days / 2 + "," + soh + "\n");
            }
        }
        api.upload("/v1/checkups?type=cell", bytes(csv)).ok();
        return api;
    }

    /** A steady charge from the start of a day, sampled once a second. */
    static String rows(String battery, int day, int count) {
        StringBuilder csv = new StringBuilder();
        for (int row = 0; row < count; row++) {
            csv.append(battery).append(',').append(row(day, row)).append('\n');
        }
        return csv.toString();
    }

    /** As an export spells it. */
    static String row(int day, int row) {
        return START.plusSeconds(86_400L * day + row) + ",3." + (500 + (day + row) % 400) + "1,0.5";
    }

    static JsonNode submit(Api api, int iterations) {
        return api.post(FADE, "{\"options\": {\"splits\": false, \"iterations\": " + iterations + "}}")
                .ok();
    }

    static JsonNode now(Api api, JsonNode job) {
        return api.get("/v1/jobs/" + job.get("id").asString()).ok();
    }

    static String state(Api api, JsonNode job) {
        return now(api, job).get("state").asString();
    }

    static void awaitStart(Api api, JsonNode job) {
        await().atMost(ServiceProcess.PATIENCE).until(() -> !state(api, job).equals("queued"));
    }

    static <T> List<T> atOnce(int threads, List<Callable<T>> tasks) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : pool.invokeAll(tasks)) {
                results.add(result.get());
            }
            return results;
        } finally {
            pool.shutdown();
        }
    }

    /** The same bytes for ever, after a first line. */
    static RawRequest.Sender endless(String first, String repeated) {
        return body -> {
            body.write(bytes(first));
            byte[] piece = bytes(repeated.repeat(Math.max(1, 60_000 / repeated.length())));
            while (true) {
                body.write(piece);
            }
        };
    }

    static RawRequest.Sender inGzip(RawRequest.Sender sender) {
        return body -> sender.sendTo(new GZIPOutputStream(body, 1 << 13));
    }

    static RawRequest.Sender inForm(RawRequest.Sender sender) {
        return body -> {
            body.write(bytes("--x\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\n"));
            sender.sendTo(body);
        };
    }

    static String list(String field, String item, int count) {
        return "{\"" + field + "\": [" + String.join(",", Collections.nCopies(count, item)) + "]}";
    }

    static byte[] bytes(CharSequence text) {
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }
}
