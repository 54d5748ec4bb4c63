package dev.packsight.support;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** One real PostgreSQL for all tests of a run: in a container where Docker answers, else embedded.
 * PACKSIGHT_TEST_DATABASE=embedded does not ask Docker. */
public record TestDatabase(String url, String user, String password) {

    public static final TestDatabase SHARED = start();

    /** An empty database on the same server, for a test that starts a service of its own. */
    public TestDatabase another() throws SQLException {
        String name = "test_" + UUID.randomUUID().toString().replace("-", "");
        execute("create database " + name);
        return new TestDatabase(url.replaceFirst("/\\w+(\\?|$)", "/" + name + "$1"), user, password);
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url, user, password);
    }

    public void execute(String script) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(script);
        }
    }

    private static TestDatabase start() {
        if (!"embedded".equals(System.getenv("PACKSIGHT_TEST_DATABASE"))
                && DockerClientFactory.instance().isDockerAvailable()) {
            PostgreSQLContainer container = new PostgreSQLContainer("postgres:18-alpine");
            container.start();
            return new TestDatabase(container.getJdbcUrl(), container.getUsername(), container.getPassword());
        }
        try {
            return new TestDatabase(EmbeddedPostgres.start().getJdbcUrl("postgres", "postgres"), "postgres", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
