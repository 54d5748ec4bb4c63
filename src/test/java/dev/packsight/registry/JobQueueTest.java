package dev.packsight.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.platform.FleetKey;
import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Fleets share three workers, and jobs outlive theirs. */
class JobQueueTest extends ServiceTest {

    private static final String MODEL = "/v1/battery-types/van/models/mass";
    private static final String ENDLESS = "{\"options\": {\"conduct\": \"NEVER_ENDS\"}}";

    private final List<Api> fleets = new ArrayList<>();

    @Autowired
    private MassModel kind;

    @Autowired
    private JobQueue queue;

    @Autowired
    private TrainingJobs stored;

    @Autowired
    private JdbcClient jdbc;

    @AfterEach
    void cancelAll() {
        for (Api one : fleets) {
            List<JsonNode> jobs = one.list("/v1/jobs");
            Collections.reverse(jobs);
            jobs.forEach(job -> one.delete("/v1/jobs/" + job.get("id").asString()));
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> kind.running.get() == 0);
    }

    @Test
    void aFleetWithAFullQueueIsRefusedAndLeavesAWorkerToTheOthers() {
        Api greedy = withVans(api);
        for (int job = 0; job < JobQueue.MAX_UNFINISHED_PER_FLEET; job++) {
            submit(greedy, ENDLESS);
        }

        Answer refusal = greedy.post(MODEL, ENDLESS);
        withVans(newFleet(fleet + "-b")).train("van", "mass", "{}");

        assertThat(refusal.problem(429)).contains("100 jobs", "DELETE");
        assertThat(refusal.header("Retry-After")).isNotNull();
        assertThat(greedy.list("/v1/jobs"))
                .hasSize(JobQueue.MAX_UNFINISHED_PER_FLEET)
                .filteredOn(job -> job.get("state").asString().equals("running"))
                .hasSize(2);
    }

    @Test
    void aFreedWorkerGoesToTheFleetThatHasNoneAndThenToTheOlderJobs() {
        Api first = withVans(api);
        Api second = withVans(newFleet(fleet + "-b"));
        Api late = withVans(newFleet(fleet + "-c"));
        String freed = running(first);
        running(first);
        running(second);
        String older = submit(first, ENDLESS);
        String latest = submit(late, ENDLESS);

        first.delete("/v1/jobs/" + freed).ok();

        awaitState(late, latest, "running");
        assertThat(state(first, older)).isEqualTo("queued");
        late.delete("/v1/jobs/" + latest).ok();
        awaitState(first, older, "running");
    }

    @Test
    void aWorkerThatWasTakenForDeadCanChangeNothingAndTheSixthAttemptIsNotMade() {
        String id = running(withVans(api));
        JobQueue.Claim first = claim(id);
        String turn = jdbc.sql("select turn from training_job where fleet_id = ?")
                .param(fleet)
                .query(String.class)
                .single();

        // The live worker gives up its turn once it finds itself replaced, so the test goes on under another name.
        jdbc.sql("update training_job set turn = ? where fleet_id = ?")
                .params(turn + "-revived", fleet)
                .update();
        assertThat(queue.claim(turn + "-revived").orElseThrow().attempt()).isEqualTo(2);

        assertThat(queue.change(first, job -> job.succeed(1))).isFalse();
        await().atMost(Duration.ofMinutes(1)).until(() -> kind.running.get() == 0);
        for (int attempt = 3; attempt <= 6; attempt++) {
            assertThat(state(api, id)).isEqualTo("running");
            queue.claim(turn + "-revived");
        }
        assertThat(api.get("/v1/jobs/" + id).ok().at("/problem/detail").asString())
                .contains("cut off 5 times");
    }

    @Test
    void aJobThatIsHandedOverRunsAgainHoweverOften() {
        String id = running(withVans(api));

        for (int handover = 0; handover < 6; handover++) {
            queue.handOver(claim(id));
            awaitState(api, id, "running");
        }

        assertThat(claim(id).attempt()).isEqualTo(7);
    }

    private JobQueue.Claim claim(String id) {
        return new JobQueue.Claim(
                stored.findById(new FleetKey(fleet, id)).orElseThrow(),
                jdbc.sql("select attempts from training_job where fleet_id = ? and id = ?")
                        .params(fleet, id)
                        .query(Integer.class)
                        .single());
    }

    private Api withVans(Api one) {
        one.put("/v1/battery-types/van", "{\"ratedCapacityAh\": 100}").ok();
        for (String id : List.of("a", "b")) {
            one.put("/v1/batteries/" + id, "{\"type\": \"van\", \"tags\": [\"mass=300\"]}")
                    .ok();
        }
        fleets.add(one);
        return one;
    }

    private static String submit(Api one, String request) {
        return one.post(MODEL, request).ok().get("id").asString();
    }

    private static String running(Api one) {
        String id = submit(one, ENDLESS);
        awaitState(one, id, "running");
        return id;
    }

    private static void awaitState(Api one, String id, String state) {
        await().atMost(Duration.ofMinutes(2)).until(() -> state(one, id), state::equals);
    }

    private static String state(Api one, String id) {
        return one.get("/v1/jobs/" + id).ok().get("state").asString();
    }
}
