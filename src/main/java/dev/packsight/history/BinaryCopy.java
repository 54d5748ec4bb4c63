package dev.packsight.history;

import dev.packsight.platform.Instants;
import dev.packsight.platform.Sql;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/** Rows in the binary format of PostgreSQL's COPY. Each value must be of its column's own type. */
final class BinaryCopy {

    private static final byte[] SIGNATURE = "PGCOPY\n\u00ff\r\n\0".getBytes(StandardCharsets.ISO_8859_1);
    private static final long EPOCH_MICROS = Instants.toMicros(Instant.parse("2000-01-01T00:00:00Z"));
    private static final int DOUBLE_OID = 701;

    /** Small enough that the server works on the first rows while the next are made. */
    private static final int BUFFER_BYTES = 1 << 14;

    private BinaryCopy() {}

    /** There is at least one row. Returns their number. */
    static long into(Connection connection, String table, Iterator<Sql.Row> rows) throws SQLException {
        Sql.Row first = rows.next();
        PGCopyOutputStream copy = new PGCopyOutputStream(
                connection.unwrap(PGConnection.class),
                "copy %s (%s) from stdin (format binary)".formatted(table, String.join(", ", first.columns())),
                BUFFER_BYTES);
        try {
            DataOutputStream out = new DataOutputStream(copy);
            out.write(SIGNATURE);
            // No flags, and no extension of the header.
            out.writeLong(0);
            writeRow(out, first);
            while (rows.hasNext()) {
                writeRow(out, rows.next());
            }
            out.writeShort(-1);
            return copy.endCopy();
        } catch (IOException e) {
            throw e.getCause() instanceof SQLException cause ? cause : new SQLException(e);
        } catch (RuntimeException | Error e) {
            // Until the copy is ended, the connection can do nothing else, not even roll back.
            copy.cancelCopy();
            throw e;
        }
    }

    private static void writeRow(DataOutputStream out, Sql.Row row) throws IOException {
        out.writeShort(row.values().size());
        for (Object value : row.values()) {
            writeValue(out, value);
        }
    }

    private static void writeValue(DataOutputStream out, @Nullable Object value) throws IOException {
        if (value == null) {
            out.writeInt(-1);
        } else if (value instanceof Double number) {
            out.writeInt(Double.BYTES);
            out.writeDouble(number);
        } else if (value instanceof Integer number) {
            out.writeInt(Integer.BYTES);
            out.writeInt(number);
        } else if (value instanceof OffsetDateTime time) {
            out.writeInt(Long.BYTES);
            out.writeLong(Instants.toMicros(time.toInstant()) - EPOCH_MICROS);
        } else if (value instanceof Boolean flag) {
            out.writeInt(1);
            out.writeBoolean(flag);
        } else {
            byte[] bytes = value instanceof double[] numbers
                    ? array(numbers)
                    : ((String) value).getBytes(StandardCharsets.UTF_8);
            out.writeInt(bytes.length);
            out.write(bytes);
        }
    }

    /** One dimension, no nulls, the type, the length and the first index; then each element after its size. */
    private static byte[] array(double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(5 * Integer.BYTES + numbers.length * (Integer.BYTES + Double.BYTES));
        bytes.putInt(1).putInt(0).putInt(DOUBLE_OID).putInt(numbers.length).putInt(1);
        for (double number : numbers) {
            bytes.putInt(Double.BYTES).putDouble(number);
        }
        return bytes.array();
    }
}
