package dev.packsight.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.packsight.Packsight;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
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

/** The service as a child process on loopback. Its data, temporary files and log are in a folder of its own. */
public final class ServiceProcess implements AutoCloseable {

    public static final String OWNER_KEY = "the-owner-key-of-the-evaluations";
    public static final Duration PATIENCE = Duration.ofMinutes(5);

    private static final Path JAR = Path.of("target", "packsight.jar").toAbsolutePath();

    private final Path folder;
    private final List<String> program;
    private final int port = freePort();
    private final Map<String, String> settings = new HashMap<>();
    private int compilerTier = 1;
    private String heap = "512m";
    private Command running;

    /** How a command of the jar ended. */
    public record Outcome(int status, String output) {}

    /** The packaged jar. */
    public ServiceProcess(Path folder) throws IOException {
        this(folder, List.of("-jar", JAR.toString()));
        assertThat(JAR).as("Build the jar first: ./mvnw -DskipTests package").exists();
    }

    private ServiceProcess(Path folder, List<String> program) throws IOException {
        this.program = program;
        this.folder = folder;
        Files.createDirectories(temporaryFiles());
        set("SERVER_ADDRESS", "127.0.0.1").set("SERVER_PORT", String.valueOf(port));
        set("PACKSIGHT_ADMIN_KEY", OWNER_KEY)
                .set("PACKSIGHT_DATA_DIR", folder.resolve("data").toString());
    }

    /** Another build's jar. */
    public static ServiceProcess ofJar(Path folder, Path jar) throws IOException {
        assertThat(jar).exists();
        return new ServiceProcess(folder, List.of("-jar", jar.toAbsolutePath().toString()));
    }

    /** The classes of this run, for a test that comes before the jar is built. */
    public static ServiceProcess unpackaged(Path folder) throws IOException {
        return new ServiceProcess(
                folder,
                List.of("-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path"), Packsight.class.getName()));
    }

    public static int freePort() {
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
        return running.process().toHandle();
    }

    public ServiceProcess on(String databaseUrl) {
        return set("SPRING_DATASOURCE_URL", databaseUrl).set("SPRING_DATASOURCE_USERNAME", "postgres");
    }

    /** Starts it without waiting. */
    public ServiceProcess launch() throws IOException {
        running = Command.start(folder, settings, java(), folder.resolve("log"));
        return this;
    }

    public ServiceProcess start() throws IOException {
        return launch().awaitReady();
    }

    public ServiceProcess awaitReady() {
        await().atMost(PATIENCE)
                .failFast(() ->
                        assertThat(running.process().isAlive()).as(this::log).isTrue())
                .ignoreException(UncheckedIOException.class)
                .until(() -> api(null).get("/actuator/health/readiness").status() == 200);
        return this;
    }

    public Outcome command(String... arguments) throws IOException {
        try (Command command = Command.start(folder, settings, java(arguments))) {
            return new Outcome(command.exitCode(), command.output());
        }
    }

    public Api api(String key) {
        return new Api("http://127.0.0.1:" + port, key);
    }

    public Api newFleet(String id) {
        return api(OWNER_KEY).newFleet(id);
    }

    /** As kill -9. */
    public void kill() {
        running.close();
    }

    /** As kill, without waiting for the end. */
    public CompletableFuture<Process> terminate() {
        running.process().destroy();
        return running.process().onExit();
    }

    /** The main process of its embedded database, if that is running. */
    public Optional<ProcessHandle> database() {
        return PostgresProcess.serving(folder.resolve("data/postgres/data"));
    }

    public Path temporaryFiles() {
        return folder.resolve("tmp");
    }

    public String log() {
        return running.output();
    }

    @Override
    public void close() {
        if (running != null) {
            terminate()
                    .completeOnTimeout(running.process(), 2, TimeUnit.MINUTES)
                    .join();
            kill();
        }
        database().ifPresent(ProcessHandle::destroy);
    }

    /** The quick compiler alone halves the time of a start. */
    private List<String> java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=" + compilerTier,
                "-Djava.io.tmpdir=" + temporaryFiles()));
        command.addAll(program);
        command.addAll(List.of(arguments));
        return command;
    }
}
