package dev.packsight.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.support.Api;
import dev.packsight.support.Command;
import dev.packsight.support.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Range requests against the liveness probe, both from wrk, on the packaged jar with the demo fleet. */
class RangeBenchmark {
    /** Many short rounds, since the speed of a shared machine changes within seconds. */
    private static final int ROUNDS = 15;

    private static final int ROUND_SECONDS = 3;
    private static final int TRAINING_SECONDS = 8;
    private static final int WARM_UP_SECONDS = 40;
    private static final int PLANS = 1200;

    private record Load(double perSecond, double p99Ms) {}

    private record Round(Load probe, Load range) {
        double ratio() {
            return range.perSecond() / probe.perSecond();
        }
    }

    @TempDir
    private Path folder;

    @Test
    void rangeKeepsUpWithTheProbe() throws IOException {
        try (ServiceProcess service = new ServiceProcess(folder)
                .optimised()
                .set("PACKSIGHT_DEMO", "true")
                .start()) {
            Api api = service.api(
                    Files.readString(folder.resolve("data/demo-key")).strip());
            awaitIdle(api);
            String key =
                    api.post("/v1/keys", Map.of("role", "app")).ok().get("key").asString();
            JsonNode answer =
                    api.post("/v1/batteries/car-01/range", plan(new Random(0))).ok();
            assertThat(answer.get("tips")).isNotEmpty();
            assertThat(answer.at("/legs/19/factors")).isNotEmpty();
            assertThat(answer.get("model").isNull()).isFalse();
            String[] probe = {api.baseUrl() + "/actuator/health/liveness"};
            String[] range = {"-s", script(key).toString(), api.baseUrl()};
            wrk(WARM_UP_SECONDS, range);
            wrk(WARM_UP_SECONDS / 2, probe);
            List<Round> rounds = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                rounds.add(new Round(wrk(ROUND_SECONDS, probe), wrk(ROUND_SECONDS, range)));
            }
            rounds.sort(Comparator.comparingDouble(Round::ratio));
            print("at rest, the worst round", rounds.get(0));
            print("at rest, the median round", rounds.get(ROUNDS / 2));
            print("at rest, the best round", rounds.get(ROUNDS - 1));
            for (String kind : List.of("fade", "life", "capacity", "range", "stages")) {
                api.post("/v1/battery-types/city-car/models/" + kind, Map.of("seed", 2))
                        .ok();
            }
            Load training = wrk(TRAINING_SECONDS, range);
            assertThat(api.get("/v1/jobs").text()).contains("\"running\"");
            print("while models train", new Round(wrk(TRAINING_SECONDS, probe), training));
        }
    }

    private static void awaitIdle(Api api) {
        await().atMost(Duration.ofMinutes(30))
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> api.get("/v1/jobs").ok().findValuesAsString("state").stream()
                                .filter("succeeded"::equals)
                                .count()
                        == 5);
        api.get("/v1/health").ok();
    }

    private static void print(String when, Round round) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %.0f | %.0f | %.2f | %.1f ms |%n",
                when,
                round.probe().perSecond(),
                round.range().perSecond(),
                round.ratio(),
                round.range().p99Ms());
    }

    /** Twenty legs of town, country road and motorway: about 40 km. */
    private static String plan(Random random) {
        return IntStream.range(0, 20)
                .mapToObj(leg -> String.format(
                        Locale.ROOT,
                        "{\"distanceKm\": %.2f, \"speedKmh\": %d, \"climbM\": %d}",
                        0.5 + 3 * random.nextDouble(),
                        30 + 20 * (leg % 5) + random.nextInt(10),
                        random.nextInt(41) - 20))
                .collect(Collectors.joining(
                        ", ",
                        "{\"socPercent\": %d, \"ambientC\": %d, \"reservePercent\": 10, \"legs\": ["
                                .formatted(50 + random.nextInt(50), random.nextInt(15)),
                        "]}"));
    }

    private Path script(String key) throws IOException {
        Random random = new Random(1);
        String plans = IntStream.range(0, PLANS)
                .mapToObj(i -> "'" + plan(random) + "'")
                .collect(Collectors.joining(",\n"));
        return Files.writeString(folder.resolve("range.lua"), """
                local plans = {%s}
                local sent = 0
                function init()
                  local headers = {Authorization = 'Bearer %s', ['Content-Type'] = 'application/json'}
                  for i, plan in ipairs(plans) do
                    plans[i] = wrk.format('POST', string.format('/v1/batteries/car-%%02d/range', i %% 12 + 1), headers, plan)
                  end
                end
                function request()
                  sent = sent + 1
                  return plans[sent %% #plans + 1]
                end
                """.formatted(plans, key));
    }

    private static Load wrk(int seconds, String... target) throws IOException {
        List<String> command =
                new ArrayList<>(List.of("wrk", "-t1", "-c16", "--latency", "--timeout", "30s", "-d" + seconds));
        command.addAll(List.of(target));
        String report;
        try {
            report = Command.run(Path.of("."), Map.of(), command);
        } catch (IOException missing) {
            throw new IOException("This benchmark needs wrk: apt install wrk", missing);
        }
        assertThat(report).doesNotContain("Non-2xx", "Socket errors");
        Matcher figures = Pattern.compile("99%\\s+([\\d.]+)(us|ms|s).*Requests/sec:\\s+([\\d.]+)", Pattern.DOTALL)
                .matcher(report);
        assertThat(figures.find()).as(report).isTrue();
        double unitMs = Map.of("us", 0.001, "ms", 1.0, "s", 1000.0).get(figures.group(2));
        return new Load(Double.parseDouble(figures.group(3)), unitMs * Double.parseDouble(figures.group(1)));
    }
}
