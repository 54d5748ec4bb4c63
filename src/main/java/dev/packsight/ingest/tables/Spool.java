package dev.packsight.ingest.tables;

import dev.packsight.ingest.files.Limits;
import dev.packsight.platform.Scratch;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Holds an upload's blocks: the first few megabytes in memory, and the rest in a temporary file. */
public final class Spool implements Closeable {
    private static final long CELLS_IN_MEMORY = 2 << 20;
    private static final int MAX_BLOCKS = 2_000_000;
    private static final int TRANSFER_CELLS = 1 << 15;
    private static final int ROWS_PER_TILE = 128;

    private record InMemory(int rows, double[] cells) implements Block {
        @Override
        public double[] column(int slot) {
            return Arrays.copyOfRange(cells, slot * rows, (slot + 1) * rows);
        }
    }

    private record OnDisk(int rows, long position, Spool spool) implements Block {
        @Override
        public double[] column(int slot) {
            double[] column = new double[rows];
            spool.transfer(column, position + (long) slot * rows * Double.BYTES, false);
            return column;
        }
    }

    private @Nullable FileChannel file;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long cellsInMemory;
    private long bytesOnDisk;
    private int blocks;

    /** Keeps cells that are laid out column after column. */
    public Block store(int rows, double[] cells) {
        if (++blocks > MAX_BLOCKS) {
            throw Limits.exceeded(
                    "The upload", MAX_BLOCKS, "runs of one battery's rows", "Sort it by battery, or send it in parts.");
        }
        if (cellsInMemory + cells.length <= CELLS_IN_MEMORY) {
            cellsInMemory += cells.length;
            return new InMemory(rows, cells);
        }
        Scratch.checkRoom();
        Block block = new OnDisk(rows, bytesOnDisk, this);
        transfer(cells, bytesOnDisk, true);
        bytesOnDisk += (long) cells.length * Double.BYTES;
        return block;
    }

    /** Keeps the chosen rows of cells that are laid out row after row. */
    public Block store(double[] rowWise, int width, int rows, IntUnaryOperator chosen) {
        double[] cells = new double[rows * width];
        int[] starts = new int[ROWS_PER_TILE];
        // A tile at a time, which stays in the processor's cache while each of its columns is taken.
        for (int first = 0; first < rows; first += ROWS_PER_TILE) {
            int count = Math.min(ROWS_PER_TILE, rows - first);
            for (int row = 0; row < count; row++) {
                starts[row] = chosen.applyAsInt(first + row) * width;
            }
            for (int slot = 0; slot < width; slot++) {
                for (int row = 0; row < count; row++) {
                    cells[slot * rows + first + row] = rowWise[starts[row] + slot];
                }
            }
        }
        return store(rows, cells);
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private void transfer(double[] cells, long position, boolean write) {
        try {
            FileChannel channel = open();
            for (int done = 0; done < cells.length; done += TRANSFER_CELLS) {
                int count = Math.min(TRANSFER_CELLS, cells.length - done);
                buffer.clear().limit(count * Double.BYTES);
                DoubleBuffer view = buffer.asDoubleBuffer();
                if (write) {
                    view.put(cells, done, count);
                }
                while (buffer.hasRemaining()) {
                    long at = position + (long) done * Double.BYTES + buffer.position();
                    if ((write ? channel.write(buffer, at) : channel.read(buffer, at)) < 0) {
                        throw new EOFException();
                    }
                }
                if (!write) {
                    view.get(cells, done, count);
                }
            }
        } catch (IOException e) {
            throw Scratch.failed(e);
        }
    }

    private FileChannel open() throws IOException {
        if (file == null) {
            buffer = ByteBuffer.allocate(TRANSFER_CELLS * Double.BYTES).order(ByteOrder.nativeOrder());
            file = Scratch.channel();
        }
        return file;
    }
}
