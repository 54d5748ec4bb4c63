package dev.packsight.history.samples;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing buffer of variable-length integers, seven bits a byte, and the way to read them back. */
final class Varints {

    private static final int LONGEST = 10;

    private byte[] bytes;

    /** How many bytes have been written, or read. */
    private int size;

    /** To write to. */
    Varints(int expectedBytes) {
        bytes = new byte[expectedBytes + 256];
    }

    /** To read from. */
    Varints(byte[] written) {
        bytes = written;
    }

    int size() {
        return size;
    }

    void truncate(int newSize) {
        size = newSize;
    }

    void put(long unsigned) {
        if ((unsigned & ~0x7FL) == 0 && size < bytes.length) {
            bytes[size++] = (byte) unsigned;
            return;
        }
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

    long get() {
        byte next = bytes[size++];
        long value = next & 0x7FL;
        for (int shift = 7; next < 0; shift += 7) {
            next = bytes[size++];
            value |= (next & 0x7FL) << shift;
        }
        return value;
    }

    byte getByte() {
        return bytes[size++];
    }

    int getCount() {
        return Math.toIntExact(get());
    }

    String getText() {
        int length = getCount();
        size += length;
        return new String(bytes, size - length, length, StandardCharsets.UTF_8);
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
