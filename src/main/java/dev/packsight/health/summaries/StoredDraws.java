package dev.packsight.health.summaries;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The draws of a battery's days left, as health_forecast holds them: big-endian floats, after a head of six whose last is
 * the number of draws. The first release wrote the other five and more draws, and reads zeros there as "no knee".
 */
final class StoredDraws {

    private static final int HEAD = 6;

    private StoredDraws() {}

    static byte[] write(double[] daysLeft) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * (HEAD + daysLeft.length));
        FloatBuffer floats = bytes.asFloatBuffer().position(HEAD - 1).put(daysLeft.length);
        Arrays.stream(daysLeft).forEach(days -> floats.put((float) days));
        return bytes.array();
    }

    static double @Nullable [] read(byte @Nullable [] bytes) {
        if (bytes == null) {
            return null;
        }
        FloatBuffer floats = ByteBuffer.wrap(bytes).asFloatBuffer();
        double[] daysLeft = new double[(int) floats.get(HEAD - 1)];
        Arrays.setAll(daysLeft, i -> floats.get(HEAD + i));
        return daysLeft;
    }
}
