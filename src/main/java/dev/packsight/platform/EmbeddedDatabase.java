package dev.packsight.platform;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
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
import java.util.HexFormat;

/** A durable PostgreSQL in a directory of its own, reachable on loopback with a generated password. */
final class EmbeddedDatabase implements AutoCloseable {

    static final String USER = "postgres";

    private static final String PASSWORD_ONLY = """
            host all all 127.0.0.1/32 scram-sha-256
            host all all ::1/128 scram-sha-256
            """;

    private final EmbeddedPostgres server;
    private final String password;

    EmbeddedDatabase(Path directory) throws IOException, SQLException {
        Path home = directory.toAbsolutePath();
        // The library makes its working directory world-writable and deletes what it finds stale in it, so
        // binaries and data lie side by side in a directory that only we can enter.
        Path own = Files.createDirectories(home.resolve("postgres"));
        if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(own, PosixFilePermissions.fromString("rwx------"));
        }
        Path data = own.resolve("data");
        password = readOrCreatePassword(own.resolve("password"));
        server = EmbeddedPostgres.builder()
                .setOverrideWorkingDirectory(own.resolve("binaries").toFile())
                .setDataDirectory(data)
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setDataDirectoryCustomizer(locked -> OrphanedServer.clear(locked.toPath()))
                .setPGStartupWait(Duration.ofMinutes(2))
                .setLocaleConfig("locale", "C")
                .setServerConfig("fsync", "on")
                .setServerConfig("synchronous_commit", "on")
                .setServerConfig("listen_addresses", "localhost")
                .setServerConfig("unix_socket_directories", "")
                .setServerConfig("max_connections", "50")
                .setConnectConfig("password", password)
                .start();
        requirePassword(data.resolve("pg_hba.conf"));
    }

    String jdbcUrl() {
        return "jdbc:postgresql://localhost:" + server.getPort() + "/postgres";
    }

    String password() {
        return password;
    }

    @Override
    public void close() throws IOException {
        server.close();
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
