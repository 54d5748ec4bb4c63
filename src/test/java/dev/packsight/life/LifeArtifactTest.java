package dev.packsight.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.life.model.Capacities;
import dev.packsight.life.model.LifeModel;
import dev.packsight.life.model.Predictor;
import dev.packsight.life.model.Rest;
import dev.packsight.life.model.Sighting;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A stored version must keep its meaning. The file is from simulated packs, with its forests cut short; never rewrite it. */
class LifeArtifactTest {
    @Test
    void anArtifactOfFormatOneStillGivesItsAnswers() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/life/format-1.json")) {
            ObjectNode json = (ObjectNode) JsonMapper.shared().readTree(file);
            Capacities capacities = new Capacities(new int[] {1, 100, 199}, new double[] {19, 16, 11});

            assertThat(median(json, capacities)).isCloseTo(118.5, within(0.1));
            assertThat(median(json, Capacities.NONE)).isCloseTo(146.7, within(0.1));
            json.putArray("regressions");
            assertThat(median(json, Capacities.NONE)).isCloseTo(178.6, within(0.1));
        }
    }

    private static double median(JsonNode json, Capacities capacities) {
        LifeModel model = JsonMapper.shared().treeToValue(json, LifeModel.class);
        List<Sighting> sightings = model.lens().sight(List.of(rest(1, 0.05), rest(100, 0.1), rest(200, 0.3)));
        return new Predictor(model)
                .predict(sightings, capacities, 200)
                .lifetime()
                .quantile(0.5);
    }

    private static Rest rest(int cycle, double wear) {
        double[] timeS = IntStream.range(0, 30).mapToDouble(i -> 60.0 * i).toArray();
        return new Rest(
                cycle,
                timeS,
                Arrays.stream(timeS).map(t -> Packs.voltageV(t, wear, 1)).toArray(),
                Arrays.stream(timeS).map(t -> Packs.temperatureC(t, wear, 1)).toArray());
    }
}
