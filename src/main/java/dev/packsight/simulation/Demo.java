package dev.packsight.simulation;

import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.Catalog;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.platform.Instants;
import dev.packsight.registry.Job;
import dev.packsight.registry.Jobs;
import dev.packsight.registry.Models;
import dev.packsight.registry.TrainingRequest;
import java.time.Duration;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** At each start: loads the demo fleet and trains its models where that is still to do, and says how to use it. */
@Component
@ConditionalOnBooleanProperty("packsight.demo")
class Demo implements ApplicationRunner {

    private static final Logger LOG = LoggerFactory.getLogger(Demo.class);

    /** The model that the printed request uses. It is trained first, and the others go on in the background. */
    private static final String FIRST_KIND = "range";

    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
    private static final long POLL_MILLIS = 100;

    private final DemoFleet demoFleet;
    private final Catalog catalog;
    private final Models models;
    private final Jobs jobs;
    private final Environment environment;
    private final DemoKey demoKey;

    Demo(DemoFleet demoFleet, Catalog catalog, Models models, Jobs jobs, Environment environment, DemoKey demoKey) {
        this.demoFleet = demoFleet;
        this.catalog = catalog;
        this.models = models;
        this.jobs = jobs;
        this.environment = environment;
        this.demoKey = demoKey;
    }

    @Override
    public void run(ApplicationArguments arguments) throws InterruptedException {
        LOG.info("Preparing the demo fleet");
        if (!demoFleet.loadIfAbsent(Instants.now())) {
            LOG.warn(
                    "The demo is not loaded: a fleet named '{}' was created through the API, and is left alone.",
                    DemoFleet.FLEET);
            return;
        }
        Optional<BatteryType> type = catalog.findType(DemoFleet.FLEET, DemoFleet.TYPE);
        if (type.isPresent()) {
            train(type.get());
        }
        String key = demoKey.settle();
        // On the console and not in the log, which may be shipped elsewhere.
        System.out.print(welcome("http://localhost:" + environment.getProperty("local.server.port"), key));
    }

    private void train(BatteryType type) throws InterruptedException {
        Optional<Job> first = jobs.kinds().contains(FIRST_KIND) ? submit(type, FIRST_KIND) : Optional.empty();
        if (first.isPresent()) {
            await(first.get());
        }
        jobs.kinds().stream().filter(kind -> !kind.equals(FIRST_KIND)).forEach(kind -> submit(type, kind));
    }

    private Optional<Job> submit(BatteryType type, String kind) {
        if (jobs.isUnderWay(type, kind) || models.activeVersion(type, kind).isPresent()) {
            return Optional.empty();
        }
        try {
            Job job = jobs.submit(type, kind, TrainingRequest.DEFAULTS);
            LOG.info("Training the demo's {} model", kind);
            return Optional.of(job);
        } catch (NotEnoughDataException tooLittle) {
            LOG.info("The demo's {} model is not trained: {}", kind, tooLittle.getMessage());
            return Optional.empty();
        }
    }

    private void await(Job submitted) throws InterruptedException {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        Job job = submitted;
        while (!job.state().hasEnded() && System.nanoTime() - deadline < 0) {
            Thread.sleep(POLL_MILLIS);
            job = jobs.job(DemoFleet.FLEET, job.id());
        }
        if (job.state() != Job.State.SUCCEEDED) {
            LOG.warn(
                    "The demo's {} model is not ready: its job is {}. See GET /v1/jobs/{}.",
                    job.kind(),
                    job.state().label(),
                    job.id());
        }
    }

    private static String welcome(String url, String key) {
        return """

                Packsight is running, with a simulated fleet of %3$d cars.

                  URL         %1$s
                  Swagger UI  %1$s/swagger-ui.html
                  Demo key    %2$s

                Will car-01 make it?

                  curl %1$s/v1/batteries/car-01/range -H 'Authorization: Bearer %2$s' -H 'Content-Type: application/json' \
                -d '{"socPercent": 72, "ambientC": 4, "legs": [{"distanceKm": 12, "speedKmh": 40}, {"distanceKm": 60, "speedKmh": 110, "climbM": 150}]}'

                How long does it take to charge?

                  curl %1$s/v1/batteries/car-01/charging -H 'Authorization: Bearer %2$s' -H 'Content-Type: application/json' \
                -d '{"socPercent": 20, "targetPercent": 80, "chargerKw": 50}'

                How healthy is its pack?

                  curl %1$s/v1/batteries/car-01/health -H 'Authorization: Bearer %2$s'

                """.formatted(url, key, DemoFleet.CARS);
    }
}
