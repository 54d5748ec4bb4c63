package dev.packsight.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import dev.packsight.platform.Background;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A pool that refuses at once while the database is away. A plain one makes each caller wait out its timeout, since it
 * cannot tell an absent database from a busy one, and the waiting callers soon hold every thread. A connection outside
 * the pool keeps watch.
 */
final class WatchedPool extends HikariDataSource {

    private static final Logger LOG = LoggerFactory.getLogger(WatchedPool.class);
    private static final long WAIT_SLICE_MILLIS = 1000;
    private static final int ANSWER_WITHIN_S = 5;
    private static final Duration PATIENCE_AT_START = Duration.ofMinutes(5);

    /** A server that vanished closes no socket, and its callers would wait for hours. */
    private static final Duration ABANDON_AFTER = Duration.ofSeconds(10);

    private final Background watcher = new Background("database-watch", Duration.ofMillis(500), this::watch);
    private final AtomicBoolean watching = new AtomicBoolean();
    private final Set<Connection> lent = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private volatile @Nullable Connection lookout;
    private volatile @Nullable SQLException outage;
    private long outageSinceNanos;

    /** Spring calls this once the pool has all its settings. */
    void awaitDatabase() throws InterruptedException {
        DatabaseWait.await(getJdbcUrl(), this::connect, PATIENCE_AT_START);
    }

    @Override
    public Connection getConnection() throws SQLException {
        Connection connection =
                !isClosed() && getHikariPoolMXBean() instanceof HikariPool pool ? borrow(pool) : super.getConnection();
        lent.add(connection.unwrap(Connection.class));
        if (!watching.getAndSet(true)) {
            watcher.start();
        }
        return connection;
    }

    @Override
    public void close() {
        watcher.close();
        abandon(lookout);
        super.close();
    }

    private Connection borrow(HikariPool pool) throws SQLException {
        long deadlineNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(getConnectionTimeout());
        while (true) {
            SQLException cause = outage;
            if (cause != null) {
                throw new SQLTransientConnectionException(cause.getMessage(), "08001");
            }
            try {
                return pool.getConnection(WAIT_SLICE_MILLIS);
            } catch (SQLTransientConnectionException busy) {
                if (System.nanoTime() - deadlineNanos >= 0) {
                    throw busy;
                }
            }
        }
    }

    private void watch() {
        try {
            Connection known = lookout;
            if (known == null || !known.isValid(ANSWER_WITHIN_S)) {
                abandon(known);
                lookout = connect();
                // Those that are idle most likely broke with it.
                if (known != null) {
                    getHikariPoolMXBean().softEvictConnections();
                }
            }
            if (outage != null) {
                LOG.info("The database is back");
            }
            outage = null;
        } catch (SQLException failure) {
            // A server that refuses us for a reason, such as too many clients, may still serve the pool.
            if (DatabaseWait.isAway(failure)) {
                noteOutage(failure);
            } else {
                outage = null;
            }
        }
    }

    private void noteOutage(SQLException failure) {
        if (outage == null) {
            LOG.warn("The database is away: {}", failure.getMessage());
            outageSinceNanos = System.nanoTime();
        }
        outage = failure;
        if (System.nanoTime() - outageSinceNanos > ABANDON_AFTER.toNanos()) {
            Arrays.stream(lent.toArray(new Connection[0])).forEach(WatchedPool::abandon);
        }
    }

    private Connection connect() throws SQLException {
        Properties settings = new Properties();
        settings.putAll(getDataSourceProperties());
        Optional.ofNullable(getUsername()).ifPresent(user -> settings.setProperty("user", user));
        Optional.ofNullable(getPassword()).ifPresent(password -> settings.setProperty("password", password));
        settings.setProperty("connectTimeout", String.valueOf(ANSWER_WITHIN_S));
        settings.setProperty("socketTimeout", String.valueOf(ANSWER_WITHIN_S));
        return DriverManager.getConnection(getJdbcUrl(), settings);
    }

    private static void abandon(@Nullable Connection connection) {
        try {
            if (connection != null) {
                connection.abort(Runnable::run);
            }
        } catch (SQLException failure) {
            LOG.debug("A connection could not be abandoned", failure);
        }
    }
}
