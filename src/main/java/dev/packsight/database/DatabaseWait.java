package dev.packsight.database;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.diagnostics.FailureAnalyzedException;

/** Holds a start until the database answers, since the two are often started together. */
final class DatabaseWait {

    /** Opens a connection. */
    interface Connector {
        Connection connect() throws SQLException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(DatabaseWait.class);
    private static final String REMEDY =
            "Check SPRING_DATASOURCE_URL (jdbc:postgresql://<host>:5432/<name>), SPRING_DATASOURCE_USERNAME and"
                    + " SPRING_DATASOURCE_PASSWORD, and that the server is running.";

    private DatabaseWait() {}

    /** Whether no server answered, or one that is starting or stopping. Any other refusal has a reason that lasts. */
    static boolean isAway(SQLException failure) {
        return String.valueOf(failure.getSQLState()).matches("(080(01|06)|57P).*");
    }

    static void await(String url, Connector database, Duration patience) throws InterruptedException {
        try {
            // A missing driver has the SQL state of a missing server.
            DriverManager.getDriver(url);
        } catch (SQLException unknown) {
            throw new FailureAnalyzedException("The database's address is not a JDBC URL of PostgreSQL.", REMEDY);
        }
        long deadlineNanos = System.nanoTime() + patience.toNanos();
        Optional<SQLException> away = ask(database);
        if (away.isEmpty()) {
            return;
        }
        LOG.warn(
                "Waiting up to {} s for the database: {}",
                patience.toSeconds(),
                away.get().getMessage());
        // Spring's own hook would let a SIGTERM wait for the end of the start.
        CountDownLatch stopped = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(stopped::countDown));
        for (; away.isPresent(); away = ask(database)) {
            if (System.nanoTime() - deadlineNanos >= 0 || stopped.await(1, TimeUnit.SECONDS)) {
                throw new FailureAnalyzedException(
                        "The database did not answer: " + away.get().getMessage(), REMEDY);
            }
        }
    }

    private static Optional<SQLException> ask(Connector database) {
        try {
            database.connect().close();
            return Optional.empty();
        } catch (SQLException failure) {
            if (isAway(failure)) {
                return Optional.of(failure);
            }
            throw new FailureAnalyzedException("The database refused the service: " + failure.getMessage(), REMEDY);
        }
    }
}
