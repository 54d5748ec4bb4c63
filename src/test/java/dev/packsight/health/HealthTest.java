package dev.packsight.health;

import static dev.packsight.support.Answers.estimate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.history.checkups.CheckupTest;
import dev.packsight.history.checkups.Conditions;
import dev.packsight.history.checkups.MadeUpCharges;
import dev.packsight.history.checkups.Position;
import dev.packsight.history.checkups.Reading;
import dev.packsight.history.cycles.Cycle;
import dev.packsight.history.cycles.CycleHistory;
import dev.packsight.history.cycles.UploadedCycle;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Estimate;
import dev.packsight.support.Api;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

class HealthTest extends CheckupTest {

    private final MadeUpCharges pack = new MadeUpCharges(90);

    @Autowired
    private CycleHistory cycles;

    @BeforeEach
    void createBattery() {
        createBatteries("pack", PACK, "b");
    }

    @Test
    void anAppReadsCapacityAndResistanceWithNoModelTrained() {
        for (int day = 0; day < 6; day++) {
            pack.nextDay(20.3 + day).charge(20, 100).charge(20, 60).charge(20, 30);
        }
        write("b", pack.samples());
        Api app = withKey(
                api.post("/v1/keys", Map.of("role", "app")).ok().get("key").asString());

        JsonNode health = app.get("/v1/batteries/b/health").ok();

        assertThat(estimate(health.get("sohPercent")).value()).isCloseTo(90, within(0.3));
        assertThat(estimate(health.get("capacityAh")).high()).isBetween(90.8, 93.0);
        assertThat(health.at("/resistance/milliohm/value").asDouble()).isCloseTo(80, within(1e-6));
        assertThat(health.at("/resistance/steps").asInt()).isEqualTo(12);
        assertThat(health.at("/basis/count").asInt()).isEqualTo(6);
        assertThat(health.at("/basis/description").asString()).contains("SoC scale");
        assertThat(health.get("model").isNull()).isTrue();
        assertThat(health.get("cellSpread").isNull()).isTrue();
    }

    @Test
    void theSpreadBetweenCellsIsGivenUnderLoadAndIdle() {
        Samples samples = pack.nextDay(20).charge(60, 50).charge(1, 3).samples();
        double[] currentsA = samples.numbers(Channel.CURRENT_A);

        write(
                "b",
                samples.with(
                                "cellMinVoltageV",
                                Arrays.stream(currentsA).map(amps -> 3.7).toArray())
                        .with(
                                "cellMaxVoltageV",
                                Arrays.stream(currentsA)
                                        .map(amps -> amps > 10 ? 3.74 : 3.712)
                                        .toArray()));

        assertThat(health("b").at("/cellSpread/usualMv").asDouble()).isEqualTo(40);
        assertThat(health("b").at("/cellSpread/idleMv").asDouble()).isEqualTo(12);
    }

    @Test
    void tooLittleDataIsRefusedWithWhatIsMissing() {
        assertThat(api.get("/v1/batteries/b/health").problem(422)).contains("no samples", "/v1/batteries/b/checkups");

        for (int day = 0; day < 30; day++) {
            pack.nextDay(50.5).charge(5, 20);
        }
        write("b", pack.samples());

        assertThat(api.get("/v1/batteries/b/health").problem(422)).contains("too short", "gains 5 points");
    }

    @Test
    void manyShortChargesNeverAddUpToAConfidentFigure() {
        for (int day = 0; day < 30; day++) {
            pack.nextDay(50.5).charge(13, 20);
        }
        write("b", pack.samples());

        Estimate sohPercent = estimate(health("b").get("sohPercent"));

        assertThat(sohPercent.covers(90)).isTrue();
        assertThat(sohPercent.high() - sohPercent.low()).isGreaterThan(9);
        assertThat(warnings()).contains("short-charges");
    }

    @Test
    void aNewPackIsNotAveragedWithTheOld() {
        for (int day = 0; day < 24; day++) {
            pack.capacity(day < 19 ? 75 : 99).nextDay(20.5).charge(60, 100);
        }
        write("b", pack.samples());

        assertThat(capacityAh().value()).isCloseTo(99, within(1.0));
        assertThat(warnings()).contains("capacity-rising");
    }

    @Test
    void oneUploadedReadingIsEnough() {
        write("b", false, onDay(-400, 87));

        assertThat(capacityAh().value()).isCloseTo(87, within(1e-9));
        assertThat(capacityAh().low()).isBetween(84.0, 86.0);
        assertThat(warnings()).containsExactly("old-measurement");
    }

    @Test
    void theLatestSourceAnswersAndADisagreementIsNamed() {
        write("b", pack.nextDay(20).charge(60, 100).samples());
        write("b", false, onDay(-300, 99));
        assertThat(health("b").at("/basis/source").asString()).isEqualTo("charging");
        assertThat(warnings()).doesNotContain("sources-disagree");

        write("b", false, onDay(3, 80));

        assertThat(capacityAh().value()).isCloseTo(80, within(1e-9));
        assertThat(warnings()).contains("sources-disagree");
    }

    @Test
    void aSuddenDropIsBelievedWithAWideInterval() {
        for (int month = 0; month < 8; month++) {
            write("b", false, onDay(30 * month, month < 7 ? 100 - month : 80));
        }

        assertThat(capacityAh().value()).isCloseTo(80, within(1e-9));
        assertThat(capacityAh().covers(93)).isTrue();
        assertThat(warnings()).contains("unusual-checkup");
    }

    @Test
    void fullDischargesAnswerAndOneThatWasCutShortIsNotBelieved() {
        List<UploadedCycle> uploaded = IntStream.rangeClosed(1, 20)
                .mapToObj(cycle -> new UploadedCycle(
                        new Cycle(cycle, null, null, null, null, cycle < 20 ? 100 - 0.5 * cycle : 12, null), Map.of()))
                .toList();
        transaction.executeWithoutResult(status -> cycles.write(catalog.lock(fleet, "b"), uploaded, false));

        assertThat(capacityAh().value()).isCloseTo(90, within(0.1));
        assertThat(health("b").at("/basis/source").asString()).isEqualTo("discharge");
        assertThat(health("b").at("/basis/cycle").asInt()).isEqualTo(20);
        assertThat(warnings()).containsExactly("unusual-checkup");
    }

    @Test
    void aCapacityFarFromTheRatingPointsAtTheType() {
        write("b", false, new Reading(new Position(null, null, 1, null, null), 160.0, null, Conditions.UNKNOWN));

        assertThat(warnings()).containsExactly("far-from-rated");
    }

    private Estimate capacityAh() {
        return estimate(health("b").get("capacityAh"));
    }

    /** Those about the measurement; the forecast has its own. */
    private List<String> warnings() {
        List<String> ofForecast =
                api.post("/v1/batteries/b/fade", "{}").ok().get("warnings").findValuesAsString("code");
        return health("b").get("warnings").findValuesAsString("code").stream()
                .filter(code -> !ofForecast.contains(code))
                .toList();
    }
}
