package dev.packsight.history.samples;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing buffer of variable-length integers, seven bits a byte, and the way to read them back. */
final class Varints {

    private static final int LONGEST = 10;

    private byte[] bytes = new byte[1024];
    private int size;

    void put(long unsigned) {
        reserve(LONGEST);
        long rest = unsigned;
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
    }

    void putByte(byte value) {
        reserve(1);
        bytes[size++] = value;
    }

    void putText(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        put(utf8.length);
        reserve(utf8.length);
        System.arraycopy(utf8, 0, bytes, size, utf8.length);
        size += utf8.length;
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    static long get(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    static int getCount(ByteBuffer in) {
        return Math.toIntExact(get(in));
    }

    static String getText(ByteBuffer in) {
        byte[] utf8 = new byte[getCount(in)];
        in.get(utf8);
        return new String(utf8, StandardCharsets.UTF_8);
    }

    /** Maps 0, -1, 1, -2 to 0, 1, 2, 3, so that a small difference is short whatever its sign. */
    static long zigzag(long signed) {
        return (signed << 1) ^ (signed >> 63);
    }

    static long unzigzag(long unsigned) {
        return (unsigned >>> 1) ^ -(unsigned & 1);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
