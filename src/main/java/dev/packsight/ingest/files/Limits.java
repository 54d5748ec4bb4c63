package dev.packsight.ingest.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.platform.Problem;
import java.util.Locale;
import org.apiguardian.api.API;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** What an upload may not exceed. Each is far above what real files need. */
public final class Limits {
    private static final long BYTES = 8L << 30;
    static final long UNPACKED_BYTES = 32L << 30;
    /** Logs pack to a tenth or so. Only a file made to exhaust the server packs this well. */
    static final int UNPACKED_PER_PACKED_BYTE = 200;

    static final long UNPACKED_BYTES_ALWAYS_ALLOWED = 64L << 20;
    /** For what must be held whole: a workbook's texts, or a MAT file's variables. */
    static final int BYTES_HELD_WHOLE = 96 << 20;

    static final int FILES = 10_000;
    static final int PACKING_DEPTH = 3;
    static final int COLUMNS = 4096;
    static final int LINE_CHARACTERS = 1 << 20;
    static final int NESTING = 64;

    /** A nested message is held whole. */
    static final int MESSAGE_TOKENS = 1_000_000;

    private Limits() {}

    public static Problem exceeded(String what, long limit, String unit, String remedy) {
        return Problem.tooLarge(
                String.format(Locale.ROOT, "%s is past the limit of %,d %s. %s", what, limit, unit, remedy));
    }

    /** The value that starts at the parser's token, in the {@code item}th message of its text, if it is not too large. */
    @API(status = INTERNAL)
    public static JsonNode tree(JsonParser json, long item) {
        return JsonRows.tree(json, item);
    }

    public static void checkBytes(long bytes) {
        if (bytes > BYTES) {
            throw exceeded("The upload's size", BYTES, "bytes", "Pack it with gzip, or send it in parts.");
        }
    }
}
