package dev.packsight.history.samples;

import com.github.luben.zstd.Zstd;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Samples to bytes and back, without loss. The format is stored by users, and is set out in docs/history.md. */
public final class BlockCodec {

    private static final byte FORMAT = 1;
    private static final int ZSTD_LEVEL = 1;

    /** In place of a number of decimals: the column holds the bits of its doubles. */
    private static final int RAW = 127;

    private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12};
    private static final double LARGEST_EXACT_INTEGER = 0x1p53;

    private BlockCodec() {}

    public static byte[] encode(Samples samples) {
        Varints out = new Varints(samples.size() * (6 + samples.numberColumns().size() * 3 / 2));
        out.put(samples.size());
        long previous = 0;
        for (long time : samples.timesMicros()) {
            out.put(Varints.zigzag(time - previous));
            previous = time;
        }
        out.put(samples.numberColumns().size());
        samples.numberColumns().forEach((name, column) -> {
            out.putText(name);
            putNumbers(out, column);
        });
        out.put(samples.textColumns().size());
        samples.textColumns().forEach((name, column) -> {
            out.putText(name);
            putTexts(out, column);
        });
        byte[] plain = out.toArray();
        byte[] packed = Zstd.compress(plain, ZSTD_LEVEL);
        return ByteBuffer.allocate(1 + Integer.BYTES + packed.length)
                .put(FORMAT)
                .putInt(plain.length)
                .put(packed)
                .array();
    }

    public static Samples decode(byte[] block) {
        ByteBuffer header = ByteBuffer.wrap(block);
        if (header.get() != FORMAT) {
            throw new IllegalStateException("A block has format " + block[0] + ", which a newer Packsight wrote");
        }
        int plainLength = header.getInt();
        Varints in =
                new Varints(Zstd.decompress(Arrays.copyOfRange(block, header.position(), block.length), plainLength));
        long[] times = new long[in.getCount()];
        long time = 0;
        for (int row = 0; row < times.length; row++) {
            time += Varints.unzigzag(in.get());
            times[row] = time;
        }
        Map<String, double[]> numbers = new HashMap<>();
        for (int left = in.getCount(); left > 0; left--) {
            numbers.put(in.getText(), getNumbers(in, times.length));
        }
        Map<String, String[]> texts = new HashMap<>();
        for (int left = in.getCount(); left > 0; left--) {
            texts.put(in.getText(), getTexts(in, times.length));
        }
        return new Samples(times, numbers, texts);
    }

    /** Instruments write short decimals: as whole numbers, their differences take a byte or two. Zero is "missing". */
    private static void putNumbers(Varints out, double[] column) {
        int start = out.size();
        for (int decimals = 0; decimals < POWERS_OF_TEN.length; decimals++) {
            out.put(decimals);
            if (putScaled(out, column, POWERS_OF_TEN[decimals])) {
                return;
            }
            out.truncate(start);
        }
        out.put(RAW);
        // Byte by byte across the column, so that the signs and exponents lie together.
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            for (double value : column) {
                out.putByte((byte) (Double.doubleToLongBits(value) >>> shift));
            }
        }
    }

    /** Gives up at the first value that the scale would not give back exactly. */
    private static boolean putScaled(Varints out, double[] column, double scale) {
        long previous = 0;
        for (double value : column) {
            double scaled = Math.rint(value * scale);
            if (scaled / scale == value && Math.abs(scaled) < LARGEST_EXACT_INTEGER) {
                out.put(Varints.zigzag((long) scaled - previous) + 1);
                previous = (long) scaled;
            } else if (Double.isNaN(value)) {
                out.put(0);
            } else {
                return false;
            }
        }
        return true;
    }

    private static double[] getNumbers(Varints in, int rows) {
        int decimals = in.getCount();
        if (decimals == RAW) {
            long[] bits = new long[rows];
            for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
                for (int row = 0; row < rows; row++) {
                    bits[row] |= (in.getByte() & 0xFFL) << shift;
                }
            }
            return Arrays.stream(bits).mapToDouble(Double::longBitsToDouble).toArray();
        }
        double[] column = new double[rows];
        long scaled = 0;
        for (int row = 0; row < rows; row++) {
            long code = in.get();
            if (code == 0) {
                column[row] = Double.NaN;
            } else {
                scaled += Varints.unzigzag(code - 1);
                column[row] = scaled / POWERS_OF_TEN[decimals];
            }
        }
        return column;
    }

    private static void putTexts(Varints out, String[] column) {
        int start = 0;
        while (start < column.length) {
            int end = start + 1;
            while (end < column.length && column[end].equals(column[start])) {
                end++;
            }
            out.put(end - start);
            out.putText(column[start]);
            start = end;
        }
    }

    private static String[] getTexts(Varints in, int rows) {
        String[] column = new String[rows];
        int start = 0;
        while (start < rows) {
            int end = start + in.getCount();
            Arrays.fill(column, start, end, in.getText());
            start = end;
        }
        return column;
    }
}
