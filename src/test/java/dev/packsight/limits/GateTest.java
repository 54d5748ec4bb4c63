package dev.packsight.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.packsight.platform.Problem;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class GateTest {

    @Test
    void oneFleetLeavesAQuarterToTheOthers() {
        Gate gate = new Gate("seats", 4);
        Gate.Pass three = gate.enter("a", 3);

        assertRefused(gate, "a", 429);
        gate.enter("b", 1);
        assertRefused(gate, "b", 503);

        three.close();
        three.close();
        gate.enter("b", 2);
        gate.enter("c", 1);
        assertRefused(gate, "c", 503);
    }

    @Test
    void whoWaitsInVainHoldsNothing() {
        Gate gate = new Gate("seats", 4, 4, Duration.ofMillis(10));
        Gate.Pass three = gate.enter("a", 3);
        assertRefused(gate, "a", 429);

        three.close();

        assertThat(gate.enter("b", 3)).isNotNull();
        assertThat(gate.enter("c", 1)).isNotNull();
    }

    @Test
    void theFleetThatHoldsLeastGoesFirst() {
        Gate gate = new Gate("seats", 4, 4, Duration.ofMinutes(5));
        gate.enter("a", 2);
        gate.enter("b", 1);
        Gate.Pass freed = gate.enter("b", 1);
        CompletableFuture<Gate.Pass> earlier = waitAt(gate, "a", 1);
        CompletableFuture<Gate.Pass> later = waitAt(gate, "c", 1);

        freed.close();

        Gate.Pass pass = later.orTimeout(1, TimeUnit.MINUTES).join();
        assertThat(earlier).isNotDone();
        pass.close();
        assertThat(earlier).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void smallAmountsPassALargeOneButCannotKeepItOut() {
        Gate gate = new Gate("seats", 8, 4, Duration.ofMinutes(5));
        Gate.Pass before = gate.enter("a", 2);
        CompletableFuture<Gate.Pass> large = waitAt(gate, "a", 5);
        Gate.Pass first = gate.enter("a", 1);
        gate.enter("a", 1);

        before.close();
        CompletableFuture<Gate.Pass> third = waitAt(gate, "a", 1);
        gate.enter("b", 1);
        first.close();

        Gate.Pass pass = large.orTimeout(1, TimeUnit.MINUTES).join();
        assertThat(third).isNotDone();
        pass.close();
        assertThat(third).succeedsWithin(Duration.ofMinutes(1));
    }

    private static CompletableFuture<Gate.Pass> waitAt(Gate gate, String fleet, long amount) {
        CompletableFuture<Gate.Pass> pass = new CompletableFuture<>();
        Thread thread = new Thread(() -> pass.complete(gate.enter(fleet, amount)));
        thread.start();
        await().atMost(Duration.ofMinutes(1)).until(() -> thread.getState() == Thread.State.TIMED_WAITING);
        return pass;
    }

    private static void assertRefused(Gate gate, String fleet, int status) {
        assertThatThrownBy(() -> gate.enter(fleet, 1))
                .isInstanceOfSatisfying(
                        Problem.class,
                        problem -> assertThat(problem.status().value()).isEqualTo(status))
                .hasMessageContaining("seats");
    }
}
