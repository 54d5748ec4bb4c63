package dev.packsight.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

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
            assertThatThrownBy(() -> DriverManager.getConnection(database.jdbcUrl(), EmbeddedDatabase.USER, "guess"))
                    .hasMessageContaining("password authentication failed");

            // What the next start does when the service was killed and its server lives on.
            OrphanedServer.clear(directory.resolve("postgres/data"));
            assertThatThrownBy(() -> query(database, "select 1")).isInstanceOf(SQLException.class);
        }
    }

    private static String query(EmbeddedDatabase database, String sql) throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection(database.jdbcUrl(), EmbeddedDatabase.USER, database.password());
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getString(1)
                    : null;
        }
    }
}
