package dev.packsight.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.packsight.platform.Outage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

@DisabledOnOs(OS.WINDOWS)
class EmbeddedDatabaseTest {

    @Test
    void itIsDurableAndLockedAndKeepsItsData(@TempDir Path directory) throws Exception {
        try (EmbeddedDatabase database = new EmbeddedDatabase(directory)) {
            assertThat(query(database, "show fsync")).isEqualTo("on");
            assertThat(query(database, "show synchronous_commit")).isEqualTo("on");
            assertThat(query(database, "show unix_socket_directories")).isEmpty();
            assertThat(Files.getPosixFilePermissions(directory.resolve("postgres")))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
            query(database, "create table kept as select 42 as answer; select 1");
        }
        // A pid file from before a reboot may name any process, here this one.
        Files.writeString(
                directory.resolve("postgres/data/postmaster.pid"),
                ProcessHandle.current().pid() + "\n");

        try (EmbeddedDatabase database = new EmbeddedDatabase(directory)) {
            assertThat(query(database, "select answer from kept")).isEqualTo("42");
            assertThatThrownBy(
                            () -> DriverManager.getConnection(database.login().url(), EmbeddedDatabase.USER, "guess"))
                    .hasMessageContaining("password authentication failed");

            // What the next start does when the service was killed and its server lives on.
            ProcessHandle server =
                    OrphanedServer.find(directory.resolve("postgres/data")).orElseThrow();
            OrphanedServer.clear(directory.resolve("postgres/data"));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> server.info().commandLine().isEmpty());
        }
    }

    @Test
    void whileItIsDeadThePoolRefusesWithoutWaitingAndThenBothComeBack(@TempDir Path directory) throws Exception {
        try (EmbeddedDatabase database = new EmbeddedDatabase(directory);
                WatchedPool pool = new WatchedPool()) {
            pool.setJdbcUrl(database.login().url());
            pool.setUsername(database.login().user());
            pool.setPassword(database.login().password());
            pool.setConnectionTimeout(Duration.ofHours(1).toMillis());
            JdbcTemplate jdbc = new JdbcTemplate(pool);
            jdbc.execute("create table kept as select 42 as answer");

            // Holding its monitor keeps the database from starting the server again.
            synchronized (database) {
                OrphanedServer.find(directory.resolve("postgres/data"))
                        .orElseThrow()
                        .destroyForcibly();
                await().atMost(Duration.ofMinutes(1))
                        .untilAsserted(
                                () -> assertThatThrownBy(pool::getConnection).matches(Outage::explains));
            }

            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptionsMatching(Outage::explains)
                    .until(() -> jdbc.queryForObject("select answer from kept", Integer.class) == 42);
            assertThat(query(database, "show fsync")).isEqualTo("on");
            assertThat(query(database, "show unix_socket_directories")).isEmpty();
        }
        assertThat(EmbeddedDatabase.runningIn(directory)).isEmpty();
    }

    @Test
    void aFirstStartThatWasKilledBeginsAgainAndAUsedDirectoryIsLeftAlone(@TempDir Path directory) throws Exception {
        Path data = Files.createDirectories(directory.resolve("postgres/data"));
        // initdb writes these first, and the library takes the second for a sign that it has ended.
        Files.writeString(data.resolve("PG_VERSION"), "18\n");
        Files.createFile(data.resolve("postgresql.conf"));
        Path halfUnpacked = Files.createDirectories(directory.resolve("postgres/binaries/PG-0/bin"));

        try (EmbeddedDatabase database = new EmbeddedDatabase(directory)) {
            query(database, "create table kept as select 42 as answer; select 1");
        }
        assertThat(halfUnpacked).doesNotExist();
        assertThat(directory.resolve("postgres")).isDirectoryRecursivelyContaining("glob:**/unfinished-*/PG_VERSION");

        Files.delete(data.resolve("epg-lock"));
        Files.delete(data.resolve("postgresql.conf"));
        assertThatThrownBy(() -> new EmbeddedDatabase(directory)).hasMessageContaining("did not start");

        Files.createFile(data.resolve("postgresql.conf"));
        try (EmbeddedDatabase database = new EmbeddedDatabase(directory)) {
            assertThat(query(database, "select answer from kept")).isEqualTo("42");
        }
    }

    private static String query(EmbeddedDatabase database, String sql) throws SQLException {
        try (Connection connection = database.login().connect();
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getString(1)
                    : null;
        }
    }
}
