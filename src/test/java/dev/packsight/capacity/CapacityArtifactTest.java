package dev.packsight.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Charge;
import dev.packsight.history.samples.Samples;
import dev.packsight.numerics.Estimate;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class CapacityArtifactTest {

    @Test
    void anArtifactOfFormatOneStillGivesItsAnswers() throws IOException {
        try (InputStream file = getClass().getResourceAsStream("/capacity/format-1.json")) {
            CapacityModel model = JsonMapper.shared().readValue(file, CapacityModel.class);

            assertThat(figures(model, charge(new Cell(2), 10, 0, 5)))
                    .containsExactly(new double[] {1.7358, 1.7398, 1.7439}, within(1e-4));
            assertThat(figures(model, charge(new Cell(2), 10, 3.9, 4.15)))
                    .containsExactly(new double[] {1.7364, 1.7437, 1.7510}, within(1e-4));
        }
    }

    private static double[] figures(CapacityModel model, Charge charge) {
        Estimate capacityAh = model.find(charge).orElseThrow().capacityAh();
        return new double[] {capacityAh.low(), capacityAh.value(), capacityAh.high()};
    }

    private static Charge charge(Cell cell, int cycle, double fromV, double toV) {
        Map<String, double[]> columns = new HashMap<>();
        cell.charge(cycle, fromV, toV)
                .forEach((name, values) -> columns.put(
                        name, values.stream().mapToDouble(value -> value).toArray()));
        long[] micros = Arrays.stream(columns.remove("timeS"))
                .mapToLong(seconds -> Math.round(seconds * 1e6))
                .toArray();
        Samples samples = new Samples(micros, columns, Map.of());
        Recording recording = new ChargeCutter(2).cut(samples, new ChargeCutter.Origin(cycle, cycle, false));
        return ((Recording.Usable) recording).charge();
    }
}
