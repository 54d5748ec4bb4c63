package dev.packsight.health;



import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.history.checkups.CheckupTest;
import dev.packsight.numerics.Estimate;
import dev.packsight.support.TestData;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A month of raw telemetry from six vehicles (Translab, South China University of Technology). */
class RealFleetHealthTest extends CheckupTest {

    /** The references are medians over charges of 30 points or more, from a separate implementation. */
    @ParameterizedTest
    @CsvSource({
        "vehicle1.xlsx, 150, 138.1",
        "vehicle3.csv.gz, 160, 150.3",
        "vehicle4.csv.gz, 160, 146.2",
        "vehicle5.csv.gz, 160, 142.8",
        "vehicle6.csv.gz, 160, 144.6",
        "vehicle8.csv.gz, 645, 584.0"
    })
    void anUneditedFileGivesTheCapacity(String file, double ratedAh, double referenceAh) {
        byte[] bytes = TestData.bytes("scut-fleet/" + file);
        createBatteries("vehicle", "{\"ratedCapacityAh\": " + ratedAh + "}", "b");

        api.upload("/v1/batteries/b/samples?timeFormat=MddHHmmss&year=2021", bytes)
                .ok();

        JsonNode health = health("b");
        Estimate capacityAh = estimate(health.get("capacityAh"));
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.1f (%.1f to %.1f) | %.1f | %+.1f%% | %.0f | %.0f |%n",
                file,
                health.at("/basis/count").asInt(),
                capacityAh.value(),
                capacityAh.low(),
                capacityAh.high(),
                referenceAh,
                100 * (capacityAh.value() / referenceAh - 1),
                health.at("/resistance/milliohm/value").asDouble(),
                health.at("/cellSpread/usualMv").asDouble());
        assertThat(capacityAh.value()).isCloseTo(referenceAh, within(0.02 * referenceAh));
        assertThat(health.at("/resistance/milliohm/value").asDouble()).isBetween(25.0, 60.0);
        assertThat(listed("b")).hasSizeGreaterThanOrEqualTo(3);
    }
}
