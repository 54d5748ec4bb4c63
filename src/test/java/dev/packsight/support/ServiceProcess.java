package dev.packsight.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The packaged jar as a child process on loopback. Its data, temporary files and log are in a folder of its own. */
public final class ServiceProcess implements AutoCloseable {

    public static final String OWNER_KEY = "the-owner-key-of-the-evaluations";
    public static final Duration PATIENCE = Duration.ofMinutes(5);

    private static final Path JAR = Path.of("target", "packsight.jar").toAbsolutePath();

    private final Path folder;
    private final int port = freePort();
    private final Map<String, String> settings = new HashMap<>();
    private int compilerTier = 1;
    private String heap = "512m";
    private Process process;

    /** How a command of the jar ended. */
    public record Outcome(int status, String output) {}

    public ServiceProcess(Path folder) throws IOException {
        assertThat(JAR).as("Build the jar first: ./mvnw -DskipTests package").exists();
        this.folder = folder;
        Files.createDirectories(temporaryFiles());
        set("SERVER_ADDRESS", "127.0.0.1").set("SERVER_PORT", String.valueOf(port));
        set("PACKSIGHT_ADMIN_KEY", OWNER_KEY)
                .set("PACKSIGHT_DATA_DIR", folder.resolve("data").toString());
    }

    static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public ServiceProcess set(String variable, String value) {
        settings.put(variable, value);
        return this;
    }

    /** With the optimising compiler, as a benchmark needs it. */
    public ServiceProcess optimised() {
        compilerTier = 4;
        return this;
    }

    public ServiceProcess withHeap(String size) {
        heap = size;
        return this;
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public ServiceProcess on(String databaseUrl) {
        return set("SPRING_DATASOURCE_URL", databaseUrl).set("SPRING_DATASOURCE_USERNAME", "postgres");
    }

    /** Starts it without waiting. */
    public ServiceProcess launch() throws IOException {
        process = java().redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
        return this;
    }

    public ServiceProcess start() throws IOException {
        return launch().awaitReady();
    }

    public ServiceProcess awaitReady() {
        await().atMost(PATIENCE)
                .failFast(() -> assertThat(process.isAlive()).as(this::log).isTrue())
                .ignoreException(UncheckedIOException.class)
                .until(() -> api(null).get("/actuator/health/readiness").status() == 200);
        return this;
    }

    public Outcome command(String... arguments) throws IOException {
        Process command = java(arguments).start();
        String output = new String(command.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Outcome(command.onExit().join().exitValue(), output);
    }

    public Api api(String key) {
        return new Api("http://127.0.0.1:" + port, key);
    }

    public Api newFleet(String id) {
        return api(OWNER_KEY).newFleet(id);
    }

    /** As kill -9. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** As kill, without waiting for the end. */
    public CompletableFuture<Process> terminate() {
        process.destroy();
        return process.onExit();
    }

    /** The main process of its embedded database, if that is running. */
    public Optional<ProcessHandle> database() {
        return PostgresProcess.serving(folder.resolve("data/postgres/data"));
    }

    public Path temporaryFiles() {
        return folder.resolve("tmp");
    }

    public String log() {
        try {
            return Files.readString(folder.resolve("log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (process != null) {
            terminate().completeOnTimeout(process, 2, TimeUnit.MINUTES).join();
            kill();
        }
        database().ifPresent(ProcessHandle::destroy);
    }

    /** The quick compiler alone halves the time of a start. */
    private ProcessBuilder java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=" + compilerTier,
                "-Djava.io.tmpdir=" + temporaryFiles(),
                "-jar",
                JAR.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.matches("(SPRING|SERVER|MANAGEMENT|PACKSIGHT)_.*"));
        builder.environment().putAll(settings);
        return builder;
    }
}
