package dev.packsight.ingest.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;

/** Counts what one upload unpacks to, and stops it at the limit. */
final class Unpacking {
    private final long limit;
    private long total;

    Unpacking(long packedBytes) {
        limit = Math.min(
                Limits.UNPACKED_BYTES,
                Math.max(Limits.UNPACKED_BYTES_ALWAYS_ALLOWED, packedBytes * Limits.UNPACKED_PER_PACKED_BYTE));
    }

    /** The same bytes, counted once however often they are read. */
    Source counted(Source source) {
        AtomicLong furthest = new AtomicLong();
        return () -> new FilterInputStream(source.open()) {
            private long position;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = in.read(buffer, offset, length);
                position += Math.max(0, count);
                add(Math.max(0, position - furthest.getAndAccumulate(position, Math::max)));
                return count;
            }
        };
    }

    private void add(long bytes) {
        total += bytes;
        if (total > limit) {
            throw Limits.exceeded(
                    "The unpacked size", limit, "bytes for an upload of this size", "Send it unpacked, or in parts.");
        }
    }
}
