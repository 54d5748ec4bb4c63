package dev.packsight.platform;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionSystemException;

/** Tells a database that is away from a fault in what was asked of it. */
public final class Outage {

    /** A lost connection, a server that is stopping or starting, and one that is out of disk, memory or connections. */
    private static final Pattern SQL_STATES = Pattern.compile("(08|57P|53).*");

    /** What the pool says, with no SQL state, to the rollback of a connection that broke. */
    private static final String BROKEN_CONNECTION = "Connection is closed";

    private Outage() {}

    public static boolean explains(@Nullable Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLTransientConnectionException
                    || (cause instanceof SQLException sql
                            && (SQL_STATES
                                            .matcher(String.valueOf(sql.getSQLState()))
                                            .matches()
                                    || BROKEN_CONNECTION.equals(sql.getMessage())))
                    || (cause instanceof TransactionSystemException rollback
                            && explains(rollback.getApplicationException()))) {
                return true;
            }
        }
        return false;
    }
}
