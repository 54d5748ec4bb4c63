package dev.packsight.ingest.files;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.zip.InflaterInputStream;

/**
 * The structs, texts and real vectors of a level 5 MAT file. The libraries for it allocate whatever size a file
 * declares; this reads views of the bytes that are there.
 */
final class MatFile {
    private static final int HEADER_BYTES = 128;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int STRUCT_CLASS = 2;
    private static final int FIRST_PLAIN_CLASS = 4;

    private record Element(int type, ByteBuffer bytes) {}

    /** A variable, or a field of one. */
    static final class Value {
        private final int matlabClass;
        private final ByteBuffer content;

        private Value(ByteBuffer matrix) throws IOException {
            content = matrix;
            if (!matrix.hasRemaining()) {
                matlabClass = 0;
                return;
            }
            ByteBuffer flags = element(matrix).bytes();
            matlabClass = flags.remaining() < Integer.BYTES ? 0 : flags.getInt() & 0xff;
            // The dimensions and the name.
            element(matrix);
            element(matrix);
        }

        /** The structs of an array of them, or none. */
        List<Map<String, Value>> structs() throws IOException {
            List<Map<String, Value>> structs = new ArrayList<>();
            if (matlabClass != STRUCT_CLASS) {
                return structs;
            }
            ByteBuffer rest = content.slice().order(content.order());
            double[] nameLength = MatFile.numbers(element(rest));
            String joined =
                    StandardCharsets.ISO_8859_1.decode(element(rest).bytes()).toString();
            int length = nameLength.length == 0 ? 0 : (int) nameLength[0];
            if (length > 0 && joined.length() / length > Limits.COLUMNS) {
                throw new IOException("a struct has too many fields");
            }
            for (int values = 0; length > 0 && joined.length() >= length && rest.hasRemaining(); ) {
                Map<String, Value> fields = new HashMap<>();
                for (int at = 0; at + length <= joined.length(); at += length) {
                    fields.put(
                            joined.substring(at, at + length).trim(),
                            new Value(element(rest).bytes()));
                }
                structs.add(fields);
                values += fields.size();
                if (values > 200_000) {
                    throw new IOException("an array has too many structs");
                }
            }
            return structs;
        }

        double[] numbers() throws IOException {
            return matlabClass < FIRST_PLAIN_CLASS || !content.hasRemaining()
                    ? new double[0]
                    : MatFile.numbers(element(content.slice().order(content.order())));
        }

        String text() throws IOException {
            StringBuilder text = new StringBuilder();
            Arrays.stream(numbers()).forEach(code -> text.append((char) code));
            return text.toString();
        }
    }

    private MatFile() {}

    static List<Value> variables(Source source) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(whole(source, Limits.BYTES_HELD_WHOLE));
        if (file.limit() < HEADER_BYTES) {
            throw new EOFException();
        }
        file.order(file.get(HEADER_BYTES - 2) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        file.position(HEADER_BYTES);
        List<Value> variables = new ArrayList<>();
        int room = Limits.BYTES_HELD_WHOLE - file.limit();
        while (file.hasRemaining() && variables.size() < Limits.FILES) {
            Element element = element(file);
            if (element.type() == COMPRESSED) {
                ByteBuffer packed = element.bytes();
                Source inflated = () -> new InflaterInputStream(
                        new ByteArrayInputStream(packed.array(), packed.arrayOffset(), packed.remaining()));
                byte[] bytes = whole(inflated, room);
                room -= bytes.length;
                element = element(ByteBuffer.wrap(bytes).order(file.order()));
            }
            if (element.type() == MATRIX) {
                variables.add(new Value(element.bytes()));
            }
        }
        return variables;
    }

    private static byte[] whole(Source source, int room) throws IOException {
        byte[] bytes = source.head(room + 1);
        if (bytes.length > room) {
            throw Limits.exceeded("The MAT file", Limits.BYTES_HELD_WHOLE, "bytes unpacked", "Export it as CSV.");
        }
        return bytes;
    }

    /** A tag is a type and a length in eight bytes, or in four where the data fits in the other four. */
    private static Element element(ByteBuffer in) throws IOException {
        if (in.remaining() < 8) {
            throw new EOFException();
        }
        int start = in.position();
        int tag = in.getInt();
        boolean small = tag >>> 16 != 0;
        int length = small ? tag >>> 16 : in.getInt();
        if (length < 0 || length > in.remaining()) {
            throw new EOFException();
        }
        ByteBuffer bytes = in.slice(in.position(), length).order(in.order());
        int end = in.position() + length;
        in.position(Math.min(in.limit(), tag == COMPRESSED ? end : start + (end - start + 7) / 8 * 8));
        return new Element(tag & 0xffff, bytes);
    }

    private static double[] numbers(Element element) throws IOException {
        ByteBuffer in = element.bytes();
        return switch (element.type()) {
            case 1 -> read(in, 1, in::get);
            case 2, 16 -> read(in, 1, () -> Byte.toUnsignedInt(in.get()));
            case 3 -> read(in, 2, in::getShort);
            case 4, 17 -> read(in, 2, in::getChar);
            case 5 -> read(in, 4, in::getInt);
            case 6, 18 -> read(in, 4, () -> Integer.toUnsignedLong(in.getInt()));
            case 7 -> read(in, 4, in::getFloat);
            case 9 -> read(in, 8, in::getDouble);
            case 12, 13 -> read(in, 8, () -> (double) in.getLong());
            default -> throw new IOException("a number has the unknown type " + element.type());
        };
    }

    private static double[] read(ByteBuffer in, int bytesEach, DoubleSupplier next) throws IOException {
        if (in.remaining() / bytesEach > 1_000_000) {
            throw new IOException("a vector is too long for one step of a test");
        }
        double[] values = new double[in.remaining() / bytesEach];
        Arrays.setAll(values, index -> next.getAsDouble());
        return values;
    }
}
