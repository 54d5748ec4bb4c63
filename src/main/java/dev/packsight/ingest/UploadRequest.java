package dev.packsight.ingest;

import dev.packsight.ingest.files.Body;
import dev.packsight.ingest.files.Containers;
import dev.packsight.ingest.files.Limits;
import dev.packsight.ingest.files.NamedSource;
import dev.packsight.ingest.files.Source;
import dev.packsight.ingest.files.TableReader;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Problem;
import jakarta.servlet.http.HttpServletRequest;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.StringUtils;

/**
 * An upload's parameters and files. The query is taken apart here, because asking the container for a parameter makes it
 * consume a body that is marked as a form, which is how curl marks any. So is a multipart body, which the container
 * would store to its end before any of it could be looked at.
 */
final class UploadRequest implements Closeable {
    private static final int MAX_PARAMETER_BYTES = 4096;
    private static final int MAX_PARTS = 1000;
    private static final int MAX_PART_HEADER_BYTES = 4096;

    private record FormPart(String name, @Nullable String fileName, Body body) {}

    private final HttpServletRequest request;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final List<NamedSource> files = new ArrayList<>();
    private final List<Body> bodies = new ArrayList<>();
    private long bytes;

    UploadRequest(HttpServletRequest request) {
        this.request = request;
        Limits.checkBytes(request.getContentLengthLong());
        for (String pair : StringUtils.delimitedListToStringArray(request.getQueryString(), "&")) {
            int equals = pair.indexOf('=');
            if (!pair.isEmpty()) {
                set(
                        decode(equals < 0 ? pair : pair.substring(0, equals)),
                        equals < 0 ? "" : decode(pair.substring(equals + 1)));
            }
        }
    }

    /** A form's are complete only once it has been received. */
    UploadOptions options() {
        return UploadOptions.of(parameters);
    }

    boolean isMultipart() {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/");
    }

    /** Takes the body to its end. The reader is tried on the beginning of each long file. */
    void receive(UploadRoom.Place place, ObjLongConsumer<Source> reader) throws IOException {
        InputStream in = place.metered(request.getInputStream());
        if (isMultipart()) {
            sortOut(receiveParts(in, reader));
            return;
        }
        try {
            Body body = keep(in, reader);
            files.add(new NamedSource("", body));
            bytes = body.size();
        } catch (IOException e) {
            throw Problem.badRequest(
                    "The upload is truncated: the connection ended before the body did. Send it again.");
        }
    }

    Collection<Source> files() {
        return files.stream().map(NamedSource::source).toList();
    }

    void readInto(TableReader reader, Notes notes) {
        Containers containers = new Containers(reader, notes, options(), bytes);
        if (isMultipart()) {
            containers.readAll(files);
        } else {
            files.forEach(file -> containers.read(file.name(), file.source()));
        }
    }

    @Override
    public void close() throws IOException {
        for (Body body : bodies) {
            body.close();
        }
    }

    private Body keep(InputStream in, ObjLongConsumer<Source> reader) throws IOException {
        long statedBytes = request.getContentLengthLong();
        long keptBytes = bodies.stream().mapToLong(Body::size).sum();
        // A form's later parts may say how to read this one, and a body that is sure to end can be heard out.
        Rehearsal rehearsal = new Rehearsal(statedBytes, isMultipart() || statedBytes >= 0, reader);
        Body body = Body.of(in, keptBytes < Body.BYTES_IN_MEMORY ? Body.BYTES_IN_MEMORY : 256, rehearsal);
        bodies.add(body);
        return body;
    }

    private List<FormPart> receiveParts(InputStream in, ObjLongConsumer<Source> reader) {
        FileUpload form = new FileUpload();
        form.setHeaderEncoding(StandardCharsets.UTF_8.name());
        form.setPartHeaderSizeMax(MAX_PART_HEADER_BYTES);
        List<FormPart> parts = new ArrayList<>();
        try {
            FileItemIterator items = form.getItemIterator(new ServletRequestContext(request) {
                @Override
                public InputStream getInputStream() {
                    return in;
                }
            });
            while (items.hasNext()) {
                if (parts.size() == MAX_PARTS) {
                    throw Limits.exceeded("The multipart body", MAX_PARTS, "parts", "Send its files as one zip.");
                }
                FileItemStream item = items.next();
                parts.add(new FormPart(item.getFieldName(), item.getName(), keep(item.openStream(), reader)));
            }
            return parts;
        } catch (IOException | IllegalArgumentException e) {
            String fault =
                    String.valueOf(NestedExceptionUtils.getMostSpecificCause(e).getMessage());
            throw Problem.badRequest("The multipart body is truncated or malformed (" + fault + "). Send it again.");
        }
    }

    private void sortOut(List<FormPart> parts) throws IOException {
        for (FormPart part : parts) {
            Body body = part.body();
            String fileName = part.fileName();
            if (fileName == null
                    && (UploadOptions.isParameter(part.name()) || (parts.size() > 1 && body.size() < 64))) {
                set(part.name(), new String(body.head(MAX_PARAMETER_BYTES), StandardCharsets.UTF_8));
            } else {
                String name = Notes.quote(fileName == null ? part.name() : fileName);
                boolean isTaken = files.stream().anyMatch(file -> file.name().equals(name));
                files.add(new NamedSource(isTaken ? name + " (part " + (files.size() + 1) + ")" : name, body));
                bytes += body.size();
            }
        }
    }

    private void set(String name, String value) {
        String before = parameters.put(name, value);
        if (before != null && !before.equals(value)) {
            throw Problem.badRequest(
                    "The parameter " + Notes.quote(name) + " is given twice, with different values. Give it once.");
        }
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(
                    "The query has " + Notes.quote(text) + ", which is not URL-encoded. Write % as %25.");
        }
    }
}
