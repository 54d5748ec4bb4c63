package dev.packsight.health.summaries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.health.assessment.Wear;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PeersTest {

    @Test
    void aNewPackAmongOldOnesIsNotHeldToALossUnderZero() {
        // From 8 points at four years to 18 at seven: any curve through them is far under zero at first.
        Peers peers = Peers.of(IntStream.rangeClosed(0, 10)
                        .mapToObj(i -> new Wear(365 * (4 + 0.3 * i), 8 + i))
                        .toList())
                .orElseThrow();

        assertThat(peers.isFaster(new Wear(30, 0.5), 1)).isFalse();
        assertThat(peers.isFaster(new Wear(730, 5), 1)).isFalse();
        assertThat(peers.isFaster(new Wear(730, 9), 1)).isTrue();
    }
}
