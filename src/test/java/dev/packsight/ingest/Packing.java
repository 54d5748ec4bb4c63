package dev.packsight.ingest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the containers that uploads come in. */
final class Packing {
    private static final String SHEET_XML = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Packing() {}

    static byte[] gzip(byte[] file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(file);
        }
        return bytes.toByteArray();
    }

    /** Names and contents in turn. */
    static byte[] zip(String... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (int at = 0; at < files.length; at += 2) {
                ZipEntry entry = new ZipEntry(files[at]);
                entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
                out.putNextEntry(entry);
                out.write(files[at + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** A workbook with a cover sheet, then the table. ISO times in it become date cells. */
    static byte[] xlsx(String csv) throws IOException {
        return xlsx("Cover", "Report,Operator\nTest 7,Kim", "Data", csv);
    }

    static byte[] xlsx(String firstName, String firstCsv, String secondName, String secondCsv) throws IOException {
        return zip(
                "[Content_Types].xml",
                """
                <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
                <Override PartName="/xl/workbook.xml" ContentType="%1$s.sheet.main+xml"/>
                <Override PartName="/xl/styles.xml" ContentType="%1$s.styles+xml"/></Types>""".formatted("application/vnd.openxmlformats-officedocument.spreadsheetml"),
                "xl/workbook.xml",
                """
                <workbook xmlns="%1$s" xmlns:r="%2$s"><sheets><sheet name="%3$s" sheetId="1" r:id="r1"/>
                <sheet name="%4$s" sheetId="2" r:id="r2"/></sheets></workbook>""".formatted(SHEET_XML, RELATIONS, firstName, secondName),
                "xl/_rels/workbook.xml.rels",
                """
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
                <Relationship Id="r1" Type="%1$s/worksheet" Target="worksheets/sheet1.xml"/>
                <Relationship Id="r2" Type="%1$s/worksheet" Target="worksheets/sheet2.xml"/></Relationships>""".formatted(RELATIONS),
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/></cellXfs></styleSheet>",
                "xl/worksheets/sheet1.xml",
                sheet(firstCsv),
                "xl/worksheets/sheet2.xml",
                sheet(secondCsv));
    }

    /** A MAT file in NASA's shape: one discharge at 2 A for half an hour. */
    static byte[] mat() {
        byte[] data = struct(
                List.of("Time", "Voltage_measured", "Current_measured"),
                vector(6, 0, 200, 400, 600, 800, 1000, 1200, 1400, 1600, 1800),
                vector(6, 4.1, 4, 3.9, 3.8, 3.7, 3.6, 3.5, 3.4, 3.2, 2.7),
                vector(6, -2, -2, -2, -2, -2, -2, -2, -2, -2, -2));
        byte[] step = struct(
                List.of("type", "time", "data"),
                vector(4, "discharge".chars().asDoubleStream().toArray()),
                vector(6, 2010, 8, 23, 17, 51, 9.25),
                data);
        byte[] header = (String.format("%-124s", "MATLAB 5.0 MAT-file") + "\0\1IM").getBytes(StandardCharsets.US_ASCII);
        return join(header, struct(List.of("cycle"), step));
    }

    private static String sheet(String csv) {
        StringBuilder xml = new StringBuilder("<worksheet xmlns=\"" + SHEET_XML + "\"><sheetData>");
        int row = 0;
        for (String line : csv.lines().toList()) {
            xml.append("<row r=\"").append(++row).append("\">");
            char column = 'A';
            for (String cell : line.split(",")) {
                xml.append("<c r=\"").append(column++).append(row).append('"');
                if (cell.matches("\\d{4}-.*")) {
                    double days = LocalDateTime.parse(cell.replace(' ', 'T')).toEpochSecond(ZoneOffset.UTC) / 86_400.0;
                    xml.append(" s=\"1\"><v>").append(days + 25_569).append("</v></c>");
                } else {
                    xml.append(
                            cell.matches("[-\\d.]+")
                                    ? "><v>" + cell + "</v></c>"
                                    : " t=\"inlineStr\"><is><t>" + cell + "</t></is></c>");
                }
            }
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    private static byte[] struct(List<String> names, byte[]... fields) {
        String padded = names.stream()
                .map(name -> name + "\0".repeat(32 - name.length()))
                .collect(Collectors.joining());
        return matrix(
                2, 1, join(element(5, ints(32)), element(1, padded.getBytes(StandardCharsets.US_ASCII)), join(fields)));
    }

    private static byte[] vector(int matlabClass, double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return matrix(matlabClass, values.length, element(9, bytes.array()));
    }

    private static byte[] matrix(int matlabClass, int length, byte[] content) {
        return element(
                14,
                join(element(6, ints(matlabClass, 0)), element(5, ints(1, length)), element(1, new byte[0]), content));
    }

    private static byte[] element(int type, byte[] content) {
        return join(ints(type, content.length), content, new byte[-content.length & 7]);
    }

    private static byte[] ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    private static byte[] join(byte[]... parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(bytes::writeBytes);
        return bytes.toByteArray();
    }
}
