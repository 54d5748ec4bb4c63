package dev.packsight.limits;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;

/** Tells a listener, which may refuse by throwing, of each multiple of a step that the bytes read have passed. */
public final class MeteredStream extends InputStream {

    private final InputStream in;
    private final long stepBytes;
    private final LongConsumer listener;
    private long bytes;
    private long toldBytes;

    public MeteredStream(InputStream in, long stepBytes, LongConsumer listener) {
        this.in = in;
        this.stepBytes = stepBytes;
        this.listener = listener;
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        count(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        count(Math.max(0, count));
        return count;
    }

    private void count(int more) {
        bytes += more;
        while (bytes > toldBytes + stepBytes) {
            toldBytes += stepBytes;
            listener.accept(toldBytes);
        }
    }
}
