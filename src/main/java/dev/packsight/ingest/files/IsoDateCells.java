package dev.packsight.ingest.files;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/**
 * Passes on a sheet's XML with its ISO date cells ({@code t="d"}) marked as text, since the library that reads workbooks
 * refuses that type.
 */
final class IsoDateCells extends OutputStream {
    private static final byte[] DATE_TYPE = " t=\"d".getBytes(StandardCharsets.US_ASCII);
    private static final byte[] TEXT_TYPE = "str".getBytes(StandardCharsets.US_ASCII);

    private final OutputStream out;
    private int matched;
    private byte last;
    private boolean inCell;
    private boolean found;

    IsoDateCells(OutputStream out) {
        this.out = out;
    }

    boolean found() {
        return found;
    }

    @Override
    public void write(int next) throws IOException {
        write(new byte[] {(byte) next}, 0, 1);
    }

    /** No other type of cell starts with a d. */
    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        int from = offset;
        for (int at = offset; at < offset + length; at++) {
            inCell = last == '<' ? bytes[at] == 'c' : inCell && bytes[at] != '>';
            last = bytes[at];

            matched = bytes[at] == DATE_TYPE[matched] ? matched + 1 : bytes[at] == DATE_TYPE[0] ? 1 : 0;
            if (matched == DATE_TYPE.length && !inCell) {
                matched = 0;
            } else if (matched == DATE_TYPE.length) {
                out.write(bytes, from, at - from);
                out.write(TEXT_TYPE);
                from = at + 1;
                matched = 0;
                found = true;
            }
        }
        out.write(bytes, from, offset + length - from);
    }
}
