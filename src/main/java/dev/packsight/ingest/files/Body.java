package dev.packsight.ingest.files;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A stream kept for reading again: in memory if it is small, else in a temporary file. */
public final class Body implements Source, Closeable {
    private static final int BYTES_IN_MEMORY = 1 << 20;

    private final byte[] start;
    private final @Nullable Path file;
    private final long size;

    private Body(byte[] start, @Nullable Path file, long size) {
        this.start = start;
        this.file = file;
        this.size = size;
    }

    public static Body of(InputStream in) throws IOException {
        byte[] start = in.readNBytes(BYTES_IN_MEMORY);
        return start.length < BYTES_IN_MEMORY ? new Body(start, null, start.length) : onDisk(start, in);
    }

    static Body onDisk(byte[] start, InputStream rest) throws IOException {
        Path file = Files.createTempFile("packsight-upload", null);
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(start);
            long size = start.length;
            byte[] buffer = new byte[1 << 16];
            for (int count = rest.read(buffer); count >= 0; count = rest.read(buffer)) {
                size += count;
                Limits.checkBytes(size);
                write(out, buffer, count);
            }
            return new Body(new byte[0], file, size);
        } catch (IOException | RuntimeException failure) {
            Files.deleteIfExists(file);
            throw failure;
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
        try {
            out.write(buffer, 0, count);
        } catch (IOException e) {
            throw new IllegalStateException("The temporary directory cannot hold an upload", e);
        }
    }
}
