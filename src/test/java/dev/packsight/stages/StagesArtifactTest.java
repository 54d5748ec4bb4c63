package dev.packsight.stages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.stages.division.Curve;
import dev.packsight.stages.division.Division;
import dev.packsight.stages.division.StagesModel;
import dev.packsight.stages.division.Trace;
import dev.packsight.stages.division.VoltageWindow;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** A stored version must keep its meaning. The file holds every optional part; never rewrite it. */
class StagesArtifactTest {

    @Test
    void anArtifactOfFormatOneStillDivides() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/stages/format-1.json")) {
            StagesModel model = JsonMapper.shared().readValue(file, StagesModel.class);
            Random random = new Random(1);
            List<Trace> traces = new ArrayList<>();
            for (int cycle = 0; cycle < 40; cycle++) {
                Discharge one = Discharge.simulated(cycle, random).withHeating(cycle < 25 ? 1 : 1.2);
                Curve curve = new Curve(cycle, one.timeS(), one.voltageV(), one.currentA(), one.temperatureC());
                traces.add(Trace.of(curve, null, false).orElseThrow());
            }

            Division division = model.discharges().divide(traces, model.settings());

            assertThat(division.starts()).containsExactly(0, 25);
            // Four features and 13 degrees of freedom; F(4, 10) is 5.994 at 1%.
            assertThat(division.limits()[15]).isCloseTo(4 * 13 / 10.0 * 5.994, within(0.01));
            assertThat(model.charges().window()).isEqualTo(new VoltageWindow(3.8, 4.1));
            assertThat(model.checkupSignificance()).isEqualTo(0.015);
        }
    }
}
