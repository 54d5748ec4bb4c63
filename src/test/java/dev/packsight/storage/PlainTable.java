package dev.packsight.storage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.SQLException;
import org.postgresql.PGConnection;

/** The peer: a row for each SCUT sample, with a primary key on battery and time, filled by COPY. */
record PlainTable(Rig rig, String name) {

    /** The readings that have decimals are of the given type, and the others are small integers. */
    static PlainTable create(Rig rig, String name, String decimalType) {
        rig.execute("drop table if exists " + name);
        rig.execute("""
                create table %1$s (
                    battery text collate "C", time timestamptz, speed %2$s, charging smallint, odometer %2$s, voltage %2$s,
                    current %2$s, soc smallint, cell_max %2$s, cell_min %2$s, hottest smallint, coldest smallint,
                    primary key (battery, time))""".formatted(name, decimalType));
        return new PlainTable(rig, name);
    }

    /** One transaction. Returns the number of rows. */
    long copy(byte[] csv) {
        try {
            return rig.connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("copy " + name + " from stdin (format csv)", new ByteArrayInputStream(csv));
        } catch (SQLException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
