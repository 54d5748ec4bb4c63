package dev.packsight.ingest.files;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Rows, one at a time. */
@FunctionalInterface
interface Rows {
    /** The next row, which is valid until the next call, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /** After the last row: whether the text stopped without a line end. */
    default boolean endedMidLine() {
        return false;
    }
}
