package dev.packsight.ingest;

import dev.packsight.ingest.files.Body;
import dev.packsight.ingest.files.Source;
import dev.packsight.platform.Problem;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CancellationException;
import java.util.function.ObjLongConsumer;
import org.springframework.http.HttpStatus;

/**
 * Reads the beginning of a long file while the rest is still coming, so that one that is past a limit is refused then,
 * and not after gigabytes. A refusal counts only if it came before the reader saw where the beginning breaks off.
 */
final class Rehearsal implements ObjLongConsumer<Source> {

    /** The second is the least that can show too good a packing, and the third too long a line. */
    private static final long[] AT_BYTES = {Body.BYTES_IN_MEMORY, 384 << 10, 2 << 20, 32 << 20};

    /** A body of stated length is rehearsed only while that adds little to reading it. */
    private static final int LEAST_TIMES_LONGER = 32;

    private final long statedBytes;
    private final boolean onlyLimits;
    private final ObjLongConsumer<Source> reader;
    private int done;
    private boolean brokeOff;

    /**
     * Watches one file.
     *
     * @param statedBytes the length of the request, or -1
     * @param onlyLimits whether other faults are left to the reading of the whole
     */
    Rehearsal(long statedBytes, boolean onlyLimits, ObjLongConsumer<Source> reader) {
        this.statedBytes = statedBytes;
        this.onlyLimits = onlyLimits;
        this.reader = reader;
    }

    @Override
    public void accept(Source soFar, long bytes) {
        if (done == AT_BYTES.length
                || bytes < AT_BYTES[done]
                || (statedBytes >= 0 && statedBytes < LEAST_TIMES_LONGER * bytes)) {
            return;
        }
        done++;
        brokeOff = false;
        try {
            reader.accept(() -> unfinished(soFar.open()), bytes);
        } catch (RuntimeException failure) {
            boolean isLeft =
                    onlyLimits && failure instanceof Problem problem && problem.status() == HttpStatus.BAD_REQUEST;
            if (!brokeOff && !isLeft) {
                throw failure;
            }
        }
    }

    /** Only the latest pass over the file counts: an earlier one that broke off merely measured it. */
    private InputStream unfinished(InputStream beginning) {
        brokeOff = false;
        return new FilterInputStream(beginning) {
            @Override
            public int read() throws IOException {
                return unlessEnd(in.read());
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return unlessEnd(in.read(buffer, offset, length));
            }

            /** More is coming; gzip asks this to learn whether another member follows. */
            @Override
            public int available() {
                return 1;
            }
        };
    }

    private int unlessEnd(int result) {
        if (result < 0) {
            brokeOff = true;
            throw new CancellationException("The rest has yet to come");
        }
        return result;
    }
}
