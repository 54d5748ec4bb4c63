package dev.packsight.health;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.simulation.SimulatedFleet;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceTest;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The cost of a page of the fleet table at 10,000 batteries over that at 100. */
class FleetTableBenchmark extends ServiceTest {
    private static final int ROUNDS = 200;

    @Test
    void aPageCostsTheSameInALargeFleet() {
        Api small = fleetOf(100);
        Api large = fleetOf(10_000);
        String deep =
                "?after=" + large.get("/v1/health?limit=1000").ok().get("next").asString();
        Map<String, List<String>> pages = new LinkedHashMap<>();
        pages.put("first page", List.of("", ""));
        pages.put("page after row 1000", List.of("", deep));
        pages.put("by type", List.of("?type=car", "?type=car"));
        pages.put("by status", List.of("?status=ok&limit=20", "?status=ok&limit=20"));
        pages.put("a tag that three have", List.of("?tag=rare", "?tag=rare"));
        pages.forEach((name, queries) -> {
            long[][] nanos = new long[2][ROUNDS];
            for (int round = -ROUNDS; round < ROUNDS; round++) {
                nanos[0][Math.max(0, round)] = time(small, queries.get(0));
                nanos[1][Math.max(0, round)] = time(large, queries.get(1));
            }
            Arrays.stream(nanos).forEach(Arrays::sort);
            double ratio = (double) nanos[1][ROUNDS / 2] / nanos[0][ROUNDS / 2];
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f ms | %.1f ms | %.2f |%n",
                    name,
                    nanos[0][ROUNDS / 2] / 1e6,
                    nanos[1][ROUNDS / 2] / 1e6,
                    ratio);
        });
    }

    private static long time(Api api, String query) {
        long start = System.nanoTime();
        assertThat(api.get("/v1/health" + query).status()).isEqualTo(200);
        return System.nanoTime() - start;
    }

    private Api fleetOf(int size) {
        Api own = newFleet(fleet + "-" + size);
        own.put("/v1/battery-types/car", SimulatedFleet.TYPE).ok();
        StringBuilder csv = new StringBuilder("battery,ageDays,sohPercent\n");
        Random random = new Random(size);
        for (int battery = 0; battery < size; battery++) {
            double lossPercent = 2 + 20 * random.nextDouble();
            int ageDays = 400 + random.nextInt(2000);
            for (int third = 1; third <= 3; third++) {
                csv.append("b-%d,%d,%s\n"
                        .formatted(battery, ageDays * third / 3, 100 - lossPercent * Math.sqrt(third / 3.0)));
            }
        }
        own.upload("/v1/checkups?type=car", csv.toString().getBytes(StandardCharsets.UTF_8))
                .ok();
        for (int battery = 0; battery < 3; battery++) {
            own.put("/v1/batteries/b-" + battery, Map.of("type", "car", "tags", List.of("rare")))
                    .ok();
        }
        long start = System.nanoTime();
        assertThat(PastFleet.settledTable(own)).hasSize(size);
        System.out.printf(
                Locale.ROOT,
                "%d summaries were ready %.1f s after the upload%n",
                size,
                (System.nanoTime() - start) / 1e9);
        return own;
    }
}
