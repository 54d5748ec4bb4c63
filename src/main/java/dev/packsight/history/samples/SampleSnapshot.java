package dev.packsight.history.samples;

import dev.packsight.catalog.Battery;
import dev.packsight.platform.Scratch;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** A copy of stored blocks, still packed, on the local disk. An export reads it at its client's pace, with no connection. */
final class SampleSnapshot implements Iterable<Samples>, Closeable {

    private static final int BLOCKS_PER_QUERY = 16;

    private final FileChannel file = Scratch.channel();
    private final List<Long> ends = new ArrayList<>();
    private final Span span;

    SampleSnapshot(Span span) throws IOException {
        this.span = span;
    }

    /** Call it in a transaction with repeatable reads, so that an upload is in the copy whole or not at all. */
    void copy(SampleBlocks blocks, Battery battery) {
        List<SampleBlocks.Header> headers = blocks.headers(battery, span.fromMicros(), span.toMicros(), 1).stream()
                .filter(header -> header.lastMicros() >= span.fromMicros())
                .toList();
        for (int next = 0; next < headers.size(); next += BLOCKS_PER_QUERY) {
            Scratch.checkRoom();
            blocks.forward(battery, headers.get(next).firstMicros(), span.toMicros(), BLOCKS_PER_QUERY)
                    .forEach(this::append);
        }
    }

    /** One whole block at a time, so the first and last may reach beyond the span. */
    @Override
    public Iterator<Samples> iterator() {
        return IntStream.range(0, ends.size()).mapToObj(this::read).iterator();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void append(byte[] block) {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(block); rest.hasRemaining(); ) {
                file.write(rest);
            }
            ends.add(file.position());
        } catch (IOException e) {
            throw Scratch.failed(e);
        }
    }

    private Samples read(int index) {
        long start = index == 0 ? 0 : ends.get(index - 1);
        try {
            return BlockCodec.decode(
                    Channels.newInputStream(file.position(start)).readNBytes((int) (ends.get(index) - start)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
