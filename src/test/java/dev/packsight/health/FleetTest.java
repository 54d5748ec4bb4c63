package dev.packsight.health;

import dev.packsight.support.ServiceTest;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import tools.jackson.databind.JsonNode;

/** Makes packs of 100 Ah whose check-ups follow a curve. */
public abstract class FleetTest extends ServiceTest {
    protected static final Instant TODAY = Instant.now().truncatedTo(ChronoUnit.DAYS);
    protected static final String PACK = "{\"ratedCapacityAh\": 100, \"nominalVoltageV\": 400}";

    protected void pack(String id, double ageYears, DoubleUnaryOperator sohByYear, String... tags) {
        pack(id, "pack", TODAY, ageYears, sohByYear, tags);
    }

    /** A check-up every two months from new, the last of them at the given time. */
    protected void pack(
            String id, String type, Instant last, double ageYears, DoubleUnaryOperator sohByYear, String... tags) {
        Instant born = last.minus(Duration.ofDays(Math.round(365.25 * ageYears)));
        api.put(path(id), Map.of("type", type, "inServiceSince", born, "tags", List.of(tags)))
                .ok();
        Random noise = new Random(id.hashCode());
        List<Map<String, Object>> readings = new ArrayList<>();
        for (Instant time = last; !time.isBefore(born); time = time.minus(Duration.ofDays(61))) {
            double years = Duration.between(born, time).toDays() / 365.25;
            readings.add(
                    Map.of("time", time, "sohPercent", sohByYear.applyAsDouble(years) + 0.15 * noise.nextGaussian()));
        }
        api.post(path(id) + "/checkups", readings).ok();
    }

    /** A fade with the root of time, to this state of health at four years. */
    protected static DoubleUnaryOperator fadingTo(double sohPercent) {
        return years -> 100 - (100 - sohPercent) * Math.sqrt(years / 4);
    }

    protected List<String> ranked(String query) {
        return api.list("/v1/health" + query).stream()
                .map(row -> row.get("battery").asString())
                .toList();
    }

    protected JsonNode row(String id) {
        return api.get("/v1/health?battery=" + id).ok().at("/items/0");
    }

    protected static String path(String id) {
        return "/v1/batteries/" + URLEncoder.encode(id, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
