package dev.packsight.ingest.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import org.apiguardian.api.API;
import tools.jackson.core.JsonParser;

/** Takes the tables that an upload turns out to hold. */
public interface TableReader {
    /** How much of the table's header is understood, or 0 if it is of no use. Takes no rows. */
    int rank(Table table) throws IOException;

    /** Reads the table, or throws {@link NoTableException} if it is of no use. */
    void read(Table table) throws IOException;

    /** Reads JSON whose items are more than rows, and says whether it did. */
    default boolean readNested(JsonParser json) {
        return false;
    }

    /** Whether providers' messages are to be unpacked into a table of their signals. */
    @API(status = INTERNAL)
    default boolean takesSignals() {
        return false;
    }
}
