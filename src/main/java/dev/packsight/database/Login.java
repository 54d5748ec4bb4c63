package dev.packsight.database;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** How to reach a database. */
record Login(String url, @Nullable String user, @Nullable String password) {

    Connection connect() throws SQLException {
        return DriverManager.getConnection(url, user, password);
    }

    /** The password may be in the URL too. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "");
    }
}
