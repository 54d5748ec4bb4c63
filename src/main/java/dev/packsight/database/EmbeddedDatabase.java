package dev.packsight.database;

import dev.packsight.platform.Background;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/**
 * A durable PostgreSQL in a directory of its own, reachable on loopback with a generated password. It is started again
 * if it dies.
 */
final class EmbeddedDatabase implements AutoCloseable {

    static final String USER = "postgres";

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedDatabase.class);
    private static final long KEPT_LOG_BYTES = 10 << 20;
    private static final String PASSWORD_ONLY = """
            host all all 127.0.0.1/32 scram-sha-256
            host all all ::1/128 scram-sha-256
            """;

    private final Path data;
    private final Path log;
    private final EmbeddedPostgres server;
    private final String password;
    private final Path control;
    private final Background keeper = new Background("postgres-keeper", Duration.ofSeconds(1), this::restartIfDead);
    private boolean closed;

    EmbeddedDatabase(Path directory) throws IOException, SQLException {
        if (new PathMatchingResourcePatternResolver().getResources("classpath*:postgres-*.txz").length == 0) {
            throw new FailureAnalyzedException(
                    "No database is named, and this build of Packsight (the container image) has no embedded one.",
                    "Set SPRING_DATASOURCE_URL to jdbc:postgresql://<host>:5432/<name>, with SPRING_DATASOURCE_USERNAME"
                            + " and SPRING_DATASOURCE_PASSWORD. Or run `docker compose up`, which brings a database.");
        }
        // The library makes its working directory world-writable and deletes what it finds stale in it, so
        // binaries and data lie side by side in a directory that only we can enter.
        Path own = Files.createDirectories(home(directory));
        if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(own, PosixFilePermissions.fromString("rwx------"));
        }
        data = own.resolve("data");
        log = own.resolve("log");
        if (log.toFile().length() > KEPT_LOG_BYTES) {
            Files.move(log, own.resolve("log.old"), StandardCopyOption.REPLACE_EXISTING);
        }
        password = readOrCreatePassword(own.resolve("password"));
        try (FileChannel starting =
                FileChannel.open(own.resolve("starting"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            // The library takes its own lock only after initdb.
            starting.lock();
            UnfinishedSetup.clear(own.resolve("binaries"), data);
            server = start(own.resolve("binaries"));
        } catch (IOException | IllegalStateException failure) {
            throw new IOException(
                    "The embedded database did not start. See " + log
                            + ", and that no other service uses this directory.",
                    failure);
        }
        requirePassword(data.resolve("pg_hba.conf"));
        // The server records its command line, which begins with its own path and goes on with quoted arguments.
        String command = Files.readString(data.resolve("postmaster.opts"));
        control = Path.of(command.substring(0, command.indexOf(" \""))).resolveSibling("pg_ctl");
        keeper.start();
    }

    /** How to reach the server of a service that is running on this directory, if one is. */
    static Optional<Login> runningIn(Path directory) throws IOException {
        Path own = home(directory);
        Path pidFile = own.resolve("data/postmaster.pid");
        List<String> lines = Files.exists(pidFile) ? Files.readAllLines(pidFile) : List.of();
        if (lines.size() < 4 || !answers(Integer.parseInt(lines.get(3).strip()))) {
            return Optional.empty();
        }
        return Optional.of(
                login(Integer.parseInt(lines.get(3).strip()), readOrCreatePassword(own.resolve("password"))));
    }

    static boolean existsIn(Path directory) {
        return Files.exists(home(directory).resolve("data/PG_VERSION"));
    }

    Login login() {
        return login(server.getPort(), password);
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        keeper.close();
        server.close();
    }

    private EmbeddedPostgres start(Path binaries) throws IOException {
        return EmbeddedPostgres.builder()
                .setOverrideWorkingDirectory(binaries.toFile())
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setDataDirectoryCustomizer(locked -> OrphanedServer.clear(locked.toPath()))
                .setOutputRedirector(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .setPGStartupWait(Duration.ofMinutes(2))
                .setLocaleConfig("locale", "C")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("listen_addresses", "localhost")
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("max_connections", "50")
                .setServerConfig("log_checkpoints", "off")
                .setConnectConfig("password", password)
                .start();
    }

    /**
     * The library starts a server only once, but pg_ctl repeats the last start, port and all. It fails while a process
     * of the dead server lingers, and is then tried again.
     */
    private synchronized void restartIfDead() {
        if (closed || OrphanedServer.find(data).isPresent() || answers(server.getPort())) {
            return;
        }
        LOG.warn("The embedded database has died, and is being started again. Its log is {}", log);
        OrphanedServer.clear(data);
        List<String> command = new ArrayList<>(LinuxUtils.isUnshareAvailable() ? List.of("unshare", "-U") : List.of());
        command.addAll(List.of(control.toString(), "-D", data.toString(), "-w", "restart"));
        try {
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A new cluster trusts every local connection. The rules change last, so a crash midway is mended next time. */
    private void requirePassword(Path rules) throws IOException, SQLException {
        if (Files.readString(rules).equals(PASSWORD_ONLY)) {
            return;
        }
        try (Connection connection = server.getPostgresDatabase().getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("alter role " + USER + " password '" + password + "'");
            writeDurably(rules, PASSWORD_ONLY);
            sql.execute("select pg_reload_conf()");
        }
    }

    private static Path home(Path directory) {
        return directory.toAbsolutePath().normalize().resolve("postgres");
    }

    private static Login login(int port, String password) {
        return new Login("jdbc:postgresql://localhost:" + port + "/postgres", USER, password);
    }

    private static boolean answers(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException refused) {
            return false;
        }
    }

    private static String readOrCreatePassword(Path file) throws IOException {
        if (!Files.exists(file)) {
            byte[] random = new byte[24];
            new SecureRandom().nextBytes(random);
            writeDurably(file, HexFormat.of().formatHex(random));
        }
        return Files.readString(file).strip();
    }

    private static void writeDurably(Path file, String text) throws IOException {
        Path draft = Files.createTempFile(file.getParent(), "draft", null);
        Files.writeString(draft, text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
