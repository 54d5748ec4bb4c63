package dev.packsight.ingest.files;

import dev.packsight.platform.Scratch;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** A stream kept for reading again: in memory if it is small, else in a temporary file. */
public final class Body implements Source, Closeable {
    public static final int BYTES_IN_MEMORY = 128 << 10;

    private final byte[] start;
    private final @Nullable Path file;
    private final long size;

    private Body(byte[] start, @Nullable Path file, long size) {
        this.start = start;
        this.file = file;
        this.size = size;
    }

    /** While a file grows, the watcher is shown all that has come, and its size. */
    public static Body of(InputStream in, int bytesInMemory, ObjLongConsumer<Source> watcher) throws IOException {
        byte[] start = in.readNBytes(bytesInMemory);
        return start.length < bytesInMemory ? new Body(start, null, start.length) : onDisk(start, in, watcher);
    }

    static Body onDisk(InputStream in) throws IOException {
        return onDisk(new byte[0], in, (soFar, size) -> {});
    }

    private static Body onDisk(byte[] start, InputStream rest, ObjLongConsumer<Source> watcher) throws IOException {
        Path file = Scratch.file();
        Body body = null;
        try (OutputStream out = Files.newOutputStream(file)) {
            write(out, start, start.length);
            long size = start.length;
            byte[] buffer = new byte[1 << 16];
            int count;
            do {
                watcher.accept(() -> Files.newInputStream(file), size);
                count = rest.readNBytes(buffer, 0, buffer.length);
                size += count;
                Limits.checkBytes(size);
                write(out, buffer, count);
            } while (count == buffer.length);
            body = new Body(new byte[0], file, size);
            return body;
        } finally {
            if (body == null) {
                Files.deleteIfExists(file);
            }
        }
    }

    public long size() {
        return size;
    }

    @Nullable
    Path file() {
        return file;
    }

    @Override
    public InputStream open() throws IOException {
        return file == null ? new ByteArrayInputStream(start) : Files.newInputStream(file);
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            Files.deleteIfExists(file);
        }
    }

    /** A full disk is the server's fault, and must not pass for a damaged upload. */
    private static void write(OutputStream out, byte[] buffer, int count) {
        Scratch.checkRoom();
        try {
            out.write(buffer, 0, count);
        } catch (IOException e) {
            throw Scratch.failed(e);
        }
    }
}
