package dev.packsight.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Api;
import dev.packsight.support.PostgresProcess;
import dev.packsight.support.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * An upgrade from the jar that {@code -Dprevious.jar} names, or else from this build's own. The new side gets one more
 * migration, so that the schemas always differ.
 */
class UpgradeEvaluation {

    private static final int ROWS = 10;
    private static final String SAMPLES = "/v1/batteries/live/samples?format=csv";
    private static final String ARTIFACT = Workload.FADE + "/1/artifact";

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private Path folder;

    private int batches;

    @Test
    void theEmbeddedDatabaseGoesUpAndBack() throws IOException {
        String key;
        String artifact;
        try (ServiceProcess old = previous("service").start()) {
            Api api = Workload.withCells(old.newFleet("depot"));
            key = api.key();
            upload(api);
            train(api);
            artifact = api.get(ARTIFACT).text();
        }
        try (ServiceProcess upgraded = next("service").start()) {
            goOn(upgraded.api(key), artifact);
        }
        try (ServiceProcess back = previous("service").start()) {
            goOn(back.api(key), artifact);
            assertThat(back.log()).contains("newer than the latest available migration");
        }
    }

    @Test
    void aNewReplicaJoinsAnOldOne() throws IOException {
        try (PostgresProcess postgres = new PostgresProcess();
                ServiceProcess old =
                        previous("old").on(postgres.url("postgres")).start();
                ServiceProcess joining = next("new").on(postgres.url("postgres"))) {
            Api api = Workload.withCells(old.newFleet("depot"));
            train(api);
            String artifact = api.get(ARTIFACT).text();
            CompletableFuture<?> ready = CompletableFuture.runAsync(joining.launch()::awaitReady);
            while (!ready.isDone()) {
                upload(api);
                assertAllRows(api);
            }
            ready.join();
            assertThat(postgres.client("psql", "-Atc", "select count(added) from battery"))
                    .isEqualToIgnoringNewLines("0");
            System.out.printf("The old replica took and gave back %d batches while the new one started%n", batches);

            for (Api replica : List.of(joining.api(api.key()), api, joining.api(api.key()))) {
                goOn(replica, artifact);
            }
            assertThat(api.list(Workload.FADE)).hasSize(4);
        }
    }

    private ServiceProcess previous(String name) throws IOException {
        String jar = System.getProperty("previous.jar");
        return jar == null
                ? new ServiceProcess(folder.resolve(name))
                : ServiceProcess.ofJar(folder.resolve(name), Path.of(jar));
    }

    private ServiceProcess next(String name) throws IOException {
        Path migrations = Files.createDirectories(folder.resolve("migrations"));
        Files.writeString(migrations.resolve("V9999__added.sql"), "alter table battery add added text;");
        return new ServiceProcess(folder.resolve(name))
                .set("SPRING_FLYWAY_LOCATIONS", "classpath:db/migration,filesystem:" + migrations);
    }

    /** What the other build stored is there, and this one adds to it. */
    private void goOn(Api api, String artifact) {
        assertAllRows(api);
        assertThat(api.get(ARTIFACT).text().equals(artifact)).isTrue();
        assertThat(api.post("/v1/batteries/aged-0/fade?version=1", Map.of())
                        .ok()
                        .get("points"))
                .isNotEmpty();
        upload(api);
        train(api);
    }

    private void upload(Api api) {
        api.upload("/v1/samples?type=cell", Workload.bytes(Workload.HEADER + Workload.rows("live", batches++, ROWS)))
                .ok();
    }

    private void assertAllRows(Api api) {
        assertThat(api.get(SAMPLES).text().lines().skip(1))
                .containsExactlyElementsOf(IntStream.range(0, batches * ROWS)
                        .mapToObj(row -> Workload.row(row / ROWS, row % ROWS))
                        .toList());
    }

    private static void train(Api api) {
        api.train("cell", "fade", Map.of("options", Map.of("splits", false)));
    }
}
