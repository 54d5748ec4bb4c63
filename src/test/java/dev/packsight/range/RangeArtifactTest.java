package dev.packsight.range;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.Plan;
import dev.packsight.range.model.RangeModel;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A stored version must keep its meaning. The file holds every optional part, from simulated trips; never rewrite it. */
class RangeArtifactTest {

    private static final List<Leg> STEADY = List.of(new Leg(10, 600, 20));

    /** Only a plan in this much detail is shown to the trees. */
    private static final List<Leg> DETAILED =
            List.of(new Leg(0.5, 50, 2), new Leg(0.9, 50, 5), new Leg(1.2, 50, -3), new Leg(0.7, 50, 0));

    @Test
    void anArtifactOfFormatOneStillGivesItsAnswers() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/range/format-1.json")) {
            ObjectNode json = (ObjectNode) JsonMapper.shared().readTree(file);

            assertThat(arrival(json, STEADY)).isCloseTo(72.983, within(0.002));
            assertThat(arrival(json.putNull("paper"), STEADY)).isCloseTo(74.026, within(0.002));
            assertThat(arrival(json, DETAILED)).isCloseTo(77.549, within(0.002));
        }
    }

    private static double arrival(JsonNode json, List<Leg> legs) {
        RangeModel model = JsonMapper.shared().treeToValue(json, RangeModel.class);
        return new Forecaster(model, model.profile("car", null, List.of()))
                .forecast(new Plan(80, 5, 0, legs))
                .arrivalSocPercent()
                .value();
    }
}
