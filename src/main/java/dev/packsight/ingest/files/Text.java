package dev.packsight.ingest.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Text in the encoding that its bytes show. */
final class Text extends Reader {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final Charset CHINESE = Charset.forName("GB18030");

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(8192).flip();
    private final CharBuffer chars = CharBuffer.allocate(8192).flip();
    private boolean ended;
    private boolean started;
    private char last = '\n';

    Text(InputStream in, Charset charset) {
        this.in = in;
        decoder = charset.newDecoder();
        if (!charset.equals(StandardCharsets.UTF_8)) {
            decoder.onMalformedInput(CodingErrorAction.REPLACE).onUnmappableCharacter(CodingErrorAction.REPLACE);
        }
    }

    /** UTF-8 stands for Windows-1252 too, since a byte that is not valid in the one is read in the other. */
    static Charset charsetOf(byte[] head) {
        if (head.length >= 4) {
            boolean little = (head[0] == (byte) 0xff && head[1] == (byte) 0xfe) || (head[0] != 0 && head[1] == 0);
            if (little) {
                return head[2] == 0 && head[3] == 0 ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
            }
            if ((head[0] == (byte) 0xfe && head[1] == (byte) 0xff) || (head[0] == 0 && head[1] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        return isChinese(head) ? CHINESE : StandardCharsets.UTF_8;
    }

    boolean endedMidLine() {
        return last != '\n' && last != '\r';
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        last = count == 0 ? last : target[offset + count - 1];
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void decode() throws IOException {
        if (!ended) {
            bytes.compact();
            int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
            ended = count < bytes.remaining();
            bytes.position(bytes.position() + count).flip();
        }
        chars.clear();
        while (decoder.decode(bytes, chars, ended).isError()) {
            chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
        }
        chars.flip();
        if (!started && chars.hasRemaining() && chars.charAt(0) == '\ufeff') {
            chars.get();
        }
        started = true;
    }

    /** Common Chinese characters are pairs of high bytes, where Western text has single ones between ASCII. */
    private static boolean isChinese(byte[] head) {
        int pairs = 0;
        for (int at = 0; at + 1 < head.length; at++) {
            if (head[at] < 0) {
                int lead = head[at] & 0xff;
                if (lead < 0xa1 || lead > 0xd7 || (head[++at] & 0xff) < 0xa1) {
                    return false;
                }
                pairs++;
            }
        }
        return pairs > 0 && !isUtf8(head);
    }

    /** Whether the text has letters that another code page would make into other letters. */
    static boolean isGuessed(byte[] head, Charset found) {
        boolean hasLetters = false;
        for (byte each : head) {
            hasLetters |= (each & 0xff) >= 0xc0;
        }
        return found.equals(CHINESE) || (found.equals(StandardCharsets.UTF_8) && hasLetters && !isUtf8(head));
    }

    private static boolean isUtf8(byte[] head) {
        return !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
    }
}
