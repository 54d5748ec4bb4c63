package dev.packsight.ingest.files;

import dev.packsight.ingest.receipt.Notes;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A zip file, whose entries are counted and checked as they are read. */
final class Archive implements Closeable {
    private static final Pattern CLUTTER = Pattern.compile("(^|/)(__MACOSX/|\\.(?!\\.?/))");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,12}");

    private final ZipFile zip;
    private final Unpacking unpacking;

    Archive(Path file, Unpacking unpacking) throws IOException {
        // Names that are not marked as UTF-8 may be in any code page, and Latin-1 refuses none.
        zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
        this.unpacking = unpacking;
    }

    boolean isWorkbook() {
        return zip.getEntry("[Content_Types].xml") != null && zip.getEntry("xl/workbook.xml") != null;
    }

    /**
     * The library that reads workbooks knows no limits and no checksums, so every entry is read once before.
     *
     * @return whether any cell is an ISO date
     */
    boolean checkWorkbook() throws IOException {
        long heldWhole = 0;
        IsoDateCells dates = new IsoDateCells(OutputStream.nullOutputStream());
        for (ZipEntry entry : entries()) {
            try (InputStream in = source(entry).open()) {
                long size = in.transferTo(isSheet(entry) ? dates : OutputStream.nullOutputStream());
                heldWhole += entry.getName().matches("xl/(sharedStrings|styles|workbook)\\.xml") ? size : 0;
            }
            if (heldWhole > Limits.BYTES_HELD_WHOLE) {
                throw Limits.exceeded("The workbook's text", Limits.BYTES_HELD_WHOLE, "bytes", "Export it as CSV.");
            }
        }
        return dates.found();
    }

    /** Writes a checked workbook again, with its ISO date cells as text. */
    void copyWithDatesAsText(Path copy) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            for (ZipEntry entry : entries()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    in.transferTo(isSheet(entry) ? new IsoDateCells(out) : out);
                }
            }
        }
    }

    /** The files in the order of their names, with part 2 before part 10. */
    List<NamedSource> files() throws IOException {
        return entries().stream()
                .filter(entry -> !entry.isDirectory()
                        && !CLUTTER.matcher(entry.getName()).find())
                .sorted(Comparator.comparing(entry -> padded(entry.getName())))
                .map(entry -> new NamedSource(Notes.quote(entry.getName()), source(entry)))
                .toList();
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private List<? extends ZipEntry> entries() throws IOException {
        if (zip.size() > Limits.FILES) {
            throw Limits.exceeded("The zip", Limits.FILES, "files", "Send it in parts.");
        }
        try {
            return zip.stream().toList();
        } catch (IllegalArgumentException e) {
            throw new IOException("its directory is malformed", e);
        }
    }

    private Source source(ZipEntry entry) {
        return unpacking.counted(() -> new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("a checksum is wrong");
                }
                return count;
            }
        });
    }

    private static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(12 - digits.group().length()) + digits.group());
    }

    private static boolean isSheet(ZipEntry entry) {
        return entry.getName().startsWith("xl/worksheets/");
    }
}
