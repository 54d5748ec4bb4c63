package dev.packsight.fade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.numerics.Estimate;
import dev.packsight.support.Answers;
import dev.packsight.support.Api;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import tools.jackson.databind.JsonNode;

/** Check-ups from a law that the tests know: a root of time and a power of throughput, both hastened by heat. */
final class MadeUpFleet {
    static final String CAR = """
            {"ratedCapacityAh": 100, "nominalVoltageV": 360,
             "vehicle": {"massKg": 1600, "dragCoefficient": 0.29, "frontalAreaM2": 2.3, "rollingResistance": 0.01},
             "warranty": {"years": 8, "distanceKm": 160000, "sohPercent": 80}}""";
    static final LocalDate BIRTH = LocalDate.parse("2020-01-01");
    static final double KM_PER_CYCLE = 200;

    private MadeUpFleet() {}

    static double sohPercent(double days, double cyclesPerDay, double temperatureC) {
        double heat = Math.exp(3000 * (1 / 298.15 - 1 / (temperatureC + 273.15)));
        return 100 - heat * (4 * Math.sqrt(days / 365.25) + 9 * Math.pow(days * cyclesPerDay / 1000, 0.7));
    }

    /** Quarterly check-ups, with only the named columns besides the reading. The rate multiplies the loss. */
    static byte[] csv(
            String battery, int count, double cyclesPerDay, double temperatureC, double rate, String... columns) {
        Random noise = new Random(battery.hashCode() * 7919L);
        StringBuilder csv = new StringBuilder("battery,sohPercent," + String.join(",", columns) + "\n");
        for (int i = 0; i < count; i++) {
            int days = 90 * i;
            Map<String, Object> row = Map.of(
                    "time",
                    BIRTH.plusDays(days),
                    "ageDays",
                    days,
                    "cycle",
                    Math.round(days * cyclesPerDay) + 1,
                    "equivalentFullCycles",
                    days * cyclesPerDay,
                    "odometerKm",
                    days * cyclesPerDay * KM_PER_CYCLE,
                    "temperatureC",
                    temperatureC);
            csv.append(battery)
                    .append(',')
                    .append(100
                            - rate * (100 - sohPercent(days, cyclesPerDay, temperatureC))
                            + 0.2 * noise.nextGaussian());
            Arrays.stream(columns).forEach(column -> csv.append(',').append(row.get(column)));
            csv.append('\n');
        }
        return csv.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Six batteries of three years, from 15 to 35 °C and at two paces. */
    static void upload(Api api, String type, String... columns) {
        for (int i = 0; i < 6; i++) {
            api.upload(
                            "/v1/checkups?type=" + type,
                            csv(type + "-" + i, 13, i % 2 == 0 ? 0.2 : 0.5, 15 + 4 * i, 1, columns))
                    .ok();
        }
    }

    static double value(JsonNode answer, String pointer) {
        assertThat(answer.at(pointer + "/value").isNumber())
                .as("%s in %s", pointer, answer)
                .isTrue();
        return answer.at(pointer + "/value").asDouble();
    }

    static Estimate estimate(JsonNode answer, String pointer) {
        return Answers.estimate(answer.requiredAt(pointer));
    }

    static double width(JsonNode answer, String pointer) {
        return estimate(answer, pointer).high() - estimate(answer, pointer).low();
    }
}
