package dev.packsight.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.ServiceTest;
import org.junit.jupiter.api.Test;

class KnownParametersTest extends ServiceTest {

    @Test
    void aSlipInTheBoundOfADeletionDeletesNothing() {
        createBatteries("cell", "{\"ratedCapacityAh\": 2}", "a");
        api.post("/v1/batteries/a/cycles", "[{\"cycle\": 1, \"capacityAh\": 2}]")
                .ok();

        for (String slip : new String[] {"fromCycle=", "fromCycle", "fromCycle=%20", "fromcycle=2"}) {
            assertThat(api.delete("/v1/batteries/a/cycles?" + slip).problem(400))
                    .contains("fromCycle");
        }

        assertThat(api.list("/v1/batteries/a/cycles")).hasSize(1);
    }
}
