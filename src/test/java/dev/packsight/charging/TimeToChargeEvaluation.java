package dev.packsight.charging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.numerics.Quantiles;
import dev.packsight.range.Scores;
import dev.packsight.range.ScutLog;
import dev.packsight.support.ServiceTest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * Five real fleet vehicles, through HTTP. What precedes the last third of a vehicle's charges is uploaded, and each later
 * charge is asked from its first state of charge to its last, at most 95, with the 95th percentile of its power.
 */
class TimeToChargeEvaluation extends ServiceTest {
    private final Scores durations = new Scores();

    @Test
    void fromTheVehiclesOwnCharges() throws IOException {
        evaluate(true);
        assertThat(durations.errorPercent()).isLessThanOrEqualTo(5);
        assertThat(durations.coveragePercent()).isBetween(85.0, 95.0);
    }

    @Test
    void withNoChargeSeen() throws IOException {
        evaluate(false);
        assertThat(durations.coveragePercent()).isGreaterThanOrEqualTo(80);
    }

    private void evaluate(boolean withHistory) throws IOException {
        Scores constantPower = new Scores();
        Scores energies = new Scores();
        for (int number : ScutLog.NUMBERS) {
            ScutLog log = ScutLog.of(number);
            log.create(api);
            List<ScutLog.Part> charges = log.charges();
            List<ScutLog.Part> later = charges.subList(2 * charges.size() / 3, charges.size());
            if (withHistory) {
                log.upload(api, 0, later.get(0).from());
            } else {
                log.describe(api);
            }
            Scores own = new Scores();
            for (ScutLog.Part charge : later) {
                List<ScutLog.Row> rows = log.rows().subList(charge.from(), charge.to() + 1);
                double target = Math.min(95, charge.last().socPercent());
                int reached = IntStream.range(0, rows.size())
                        .filter(row -> rows.get(row).socPercent() >= target)
                        .findFirst()
                        .orElseThrow();
                double chargerKw = Quantiles.of(rows.stream().mapToDouble(ScutLog.Row::powerKw), 0.95);
                double seconds =
                        (double) (rows.get(reached).timeS() - charge.first().timeS());
                double kwh = IntStream.range(0, reached)
                        .mapToDouble(row -> rows.get(row).powerKw()
                                * (rows.get(row + 1).timeS() - rows.get(row).timeS())
                                / 3600)
                        .sum();
                JsonNode answer = api.post(
                                "/v1/batteries/" + log.id() + "/charging",
                                Map.of(
                                        "socPercent",
                                        charge.first().socPercent(),
                                        "targetPercent",
                                        target,
                                        "chargerKw",
                                        chargerKw))
                        .ok();
                own.add(seconds, answer.get("durationS"));
                energies.add(kwh, answer.get("energyKwh"));
                constantPower.add(seconds, 3600 * answer.at("/energyKwh/value").asDouble() / chargerKw);
            }
            own.print("time, vehicle " + number);
            durations.addAll(own);
        }
        durations.print("time, all vehicles");
        constantPower.print("the charger's power throughout");
        energies.print("energy, all vehicles");
    }
}
