package dev.packsight;

import static org.awaitility.Awaitility.await;

import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.Example;
import java.time.Duration;
import java.util.List;

/** Sends the examples to the demo fleet, each with what it names in place. */
record Examples(Api admin, List<Example> all) {

    static final String TRAIN = "POST /v1/battery-types/{type}/models/{kind}";

    Examples(Api admin) {
        this(admin, Example.of(admin));
    }

    /** The ids of keys and jobs come from the examples that create them, as a user's do. */
    Example prepare(Example example) {
        if (example.template().startsWith("/v1/keys/{id}")) {
            return example.withId(of("POST /v1/keys").send(admin).ok().get("id").asString());
        }
        if (example.template().startsWith("/v1/jobs/{id}")) {
            // A cancelled job can be read, and cancelled again. One that ended too soon cannot.
            return example.withId(await().atMost(Duration.ofMinutes(10))
                    .until(
                            () -> of(TRAIN).send(admin).ok().get("id").asString(),
                            id -> admin.delete("/v1/jobs/" + id).status() == 200));
        }
        if (example.method().equals("DELETE")) {
            of("PUT /v1/battery-types/{type}").send(admin).ok();
            of("PUT /v1/batteries/{id}").send(admin).ok();
        }
        return example;
    }

    /** Cancels a training that this starts, which would only take time. */
    Answer send(Example example, Api caller) {
        Answer answer = example.send(caller);
        if (answer.status() == 202 && answer.header("Location") != null) {
            caller.delete(answer.header("Location"));
        }
        return answer;
    }

    private Example of(String route) {
        return all.stream()
                .filter(example -> example.route().equals(route))
                .findFirst()
                .orElseThrow();
    }
}
