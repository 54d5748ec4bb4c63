package dev.packsight.ingest.files;

import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.JsonFaults;
import dev.packsight.platform.Problem;
import dev.packsight.platform.Scratch;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;

/** Finds the tables in an upload from its content, whatever its name and declared type. */
public final class Containers {
    private static final int HEAD_BYTES = 1 << 16;
    private static final String GZIP = "\u001f\u008b";
    private static final String ZIP = "PK\u0003\u0004";
    private static final String MAT = "MATLAB 5";
    /** First bytes, as Latin-1, of what users send by mistake. */
    private static final Map<String, String> FOREIGN = Map.of(
            "\u0089PNG", "a PNG picture",
            "\u00ff\u00d8\u00ff", "a JPEG picture",
            "GIF8", "a GIF picture",
            "%PDF", "a PDF document",
            "\u00d0\u00cf\u0011\u00e0", "an old (xls) or password-protected Office file",
            "PAR1", "a Parquet file",
            "MATLAB 7.3", "a MAT file of version 7.3",
            "BIO-LOGIC MODULAR", "BioLogic's binary mpr file",
            "NEWARE2", "Neware's binary nda file");

    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+(\"|}|$)|\\[\\s*+([\\[\\]{\"\\d]|$))");
    private static final String REMEDY =
            " Send CSV or other delimited text, JSON, xlsx or MAT, plain or in gzip or zip.";

    /** A JSON text that can be parsed more than once. */
    private interface JsonText {
        JsonParser open() throws IOException;
    }

    private final TableReader reader;
    private final Notes notes;
    private final Unpacking unpacking;
    private final @Nullable Charset encoding;
    private final @Nullable String sheet;
    private int files;

    public Containers(TableReader reader, Notes notes, UploadOptions options, long packedBytes) {
        this.reader = reader;
        this.notes = notes;
        unpacking = new Unpacking(packedBytes);
        encoding = options.encoding();
        sheet = options.sheet();
    }

    public static boolean isGzip(byte[] head) {
        return new String(head, StandardCharsets.ISO_8859_1).startsWith(GZIP);
    }

    /** Whether a file that begins so may hold far more than its size. */
    public static boolean isPacked(byte[] head) {
        return Stream.of(GZIP, ZIP, MAT).anyMatch(new String(head, StandardCharsets.ISO_8859_1)::startsWith);
    }

    /** Reads a file, whose name may be empty. */
    public void read(String name, Source source) {
        read(name, source, 0);
    }

    private void read(String name, Source source, int depth) {
        String subject = name.isEmpty() ? "The file" : "The file " + name;
        if (depth > Limits.PACKING_DEPTH) {
            throw Limits.exceeded(subject, Limits.PACKING_DEPTH, "archives within each other", "Unpack it first.");
        }
        if (++files > Limits.FILES) {
            throw Limits.exceeded("The upload", Limits.FILES, "files", "Send it in parts.");
        }
        try {
            String magic = new String(source.head(20), StandardCharsets.ISO_8859_1);
            FOREIGN.forEach((start, kind) -> {
                if (magic.startsWith(start)) {
                    throw new NoTableException(subject + " is " + kind + ", with no headers to read." + REMEDY);
                }
            });
            if (magic.startsWith(GZIP)) {
                notes.container("gzip");
                read(name, unpacking.counted(() -> gunzip(source)), depth + 1);
            } else if (magic.startsWith(ZIP) || magic.startsWith("PK\u0005\u0006")) {
                readZip(name, source, depth);
            } else if (magic.startsWith(MAT)) {
                notes.container("mat");
                reader.read(NasaSteps.table(name, source, notes));
            } else {
                readText(name, subject, source);
            }
        } catch (IOException e) {
            throw damaged(subject, e);
        } catch (JacksonException e) {
            throw e.getCause() instanceof IOException cause ? damaged(subject, cause) : JsonFaults.explain(e, "");
        }
    }

    private void readText(String name, String subject, Source source) throws IOException {
        byte[] bytes = source.head(HEAD_BYTES);
        Charset charset = encoding == null ? Text.charsetOf(bytes) : encoding;
        String head = new String(bytes, charset).replace("\ufeff", "");
        if (head.isBlank() && bytes.length < HEAD_BYTES) {
            throw new NoTableException(subject + " is empty. Send it as the body, or as a part of a multipart form.");
        }
        if (isBinary(head)) {
            throw new NoTableException(
                    subject + " is binary data of an unknown kind, with no headers to read." + REMEDY);
        }
        if (encoding == null && Text.isGuessed(bytes, charset)) {
            notes.warn(
                    "encoding-assumed",
                    subject + " is not Unicode, and was read as "
                            + (charset.equals(StandardCharsets.UTF_8) ? "Windows-1252" : charset)
                            + ". If names look wrong, give its encoding, such as encoding=windows-1251.");
        }
        if (JSON_START.matcher(head).lookingAt() && !JsonTitles.standAboveATable(head)) {
            notes.container("json");
            readJson(name, () -> JsonRows.parser(new Text(source.open(), charset)), head);
            return;
        }
        boolean isLineProtocol = LineProtocol.begins(head);
        notes.container(isLineProtocol ? "line-protocol" : "csv");
        LongForm.read(
                use -> {
                    try (Text text = new Text(source.open(), charset)) {
                        use.accept(
                                isLineProtocol
                                        ? LineProtocol.table(name, text)
                                        : ListCells.spread(DelimitedText.table(name, text, head)));
                    }
                },
                "",
                reader,
                notes);
    }

    private void readJson(String name, JsonText text, String head) throws IOException {
        SignalShapes.MessageShape shape =
                reader.takesSignals() ? SignalShapes.ofMessages(head).orElse(null) : null;
        if (shape != null && !shape.isGeneric() && hasValues(text, shape)) {
            readMessages(name, text, shape);
            return;
        }
        try (JsonParser json = text.open()) {
            if (reader.readNested(json)) {
                return;
            }
        }
        // The reader may have looked into the text before it declined it.
        Map<String, Integer> columns;
        try (JsonParser json = text.open()) {
            columns = JsonRows.columns(json, notes);
        }
        // What merely looks like a provider's message is read as plain rows, if it has readings as such.
        if (shape != null && (JsonRows.timesEachValue(columns.keySet()) || !servesAsRows(text, columns))) {
            if (hasValues(text, shape)) {
                readMessages(name, text, shape);
                return;
            }
            if (!shape.isGeneric()) {
                notes.format(shape.name());
                notes.warn(
                        "no-values",
                        "The JSON has the shape of " + shape.name() + " messages, but none of them has a value.");
                return;
            }
        }
        LongForm.read(
                use -> {
                    try (JsonParser json = text.open()) {
                        use.accept(JsonRows.table(name, json, columns));
                    }
                },
                "",
                reader,
                notes);
    }

    private void readMessages(String name, JsonText text, SignalShapes.MessageShape shape) throws IOException {
        LongForm.read(
                use -> {
                    try (JsonParser json = text.open()) {
                        use.accept(MessageRows.table(name, json, shape));
                    }
                },
                shape.name(),
                reader,
                notes);
    }

    private static boolean hasValues(JsonText text, SignalShapes.MessageShape shape) throws IOException {
        try (JsonParser json = text.open()) {
            return MessageRows.table("", json, shape).peek(0) != null;
        }
    }

    private boolean servesAsRows(JsonText text, Map<String, Integer> columns) throws IOException {
        try (JsonParser json = text.open()) {
            return LongForm.rank(JsonRows.table("", json, columns), reader) > 0;
        }
    }

    private void readZip(String name, Source source, int depth) throws IOException {
        Path spooled = source instanceof Body body ? body.file() : null;
        if (spooled == null) {
            try (InputStream in = source.open();
                    Body body = Body.onDisk(in)) {
                readZip(name, body, depth);
            }
            return;
        }
        try (Archive archive = new Archive(spooled, unpacking)) {
            if (archive.isWorkbook()) {
                notes.container("xlsx");
                readWorkbook(name, spooled, archive);
            } else {
                notes.container("zip");
                readAll(archive.files(), depth + 1);
            }
        }
    }

    private void readWorkbook(String name, Path file, Archive archive) throws IOException {
        if (!archive.checkWorkbook()) {
            Workbook.read(name, file, sheet, reader, notes);
            return;
        }
        Path copy = Scratch.file();
        try {
            archive.copyWithDatesAsText(copy);
            Workbook.read(name, copy, sheet, reader, notes);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    /** Reads several files in order, and passes over those that hold no table, unless that is all of them. */
    public void readAll(List<NamedSource> named) {
        readAll(named, 0);
    }

    private void readAll(List<NamedSource> named, int depth) {
        List<NoTableException> useless = new ArrayList<>();
        for (NamedSource file : named) {
            try {
                read(file.name(), file.source(), depth);
            } catch (NoTableException e) {
                useless.add(e);
                notes.warn("file-skipped", file.name() + " was passed over. " + e.detail());
            }
        }
        if (useless.size() == named.size()) {
            throw useless.isEmpty() ? new NoTableException("The upload holds no file." + REMEDY) : useless.get(0);
        }
    }

    private Problem damaged(String subject, IOException cause) {
        String fault = cause instanceof EOFException ? "it ends too early" : String.valueOf(cause.getMessage());
        return Problem.badRequest(subject + " is truncated or damaged (" + fault + "). " + notes.headersSeen()
                + "Nothing was stored; export or pack it again.");
    }

    private static InputStream gunzip(Source source) throws IOException {
        InputStream packed = source.open();
        try {
            return new GZIPInputStream(packed, 1 << 14);
        } catch (IOException e) {
            packed.close();
            throw e;
        }
    }

    private static boolean isBinary(String head) {
        int length = Math.min(head.length(), 1024);
        long odd = head.chars()
                .limit(length)
                .filter(c -> (c < ' ' && !Character.isWhitespace(c)) || (c >= 0xe000 && c < 0xf900))
                .count();
        return odd * 25 > length;
    }
}
