package dev.packsight.ingest;

import dev.packsight.ingest.files.Body;
import dev.packsight.ingest.files.Containers;
import dev.packsight.ingest.files.Limits;
import dev.packsight.ingest.files.Source;
import dev.packsight.ingest.files.TableReader;
import dev.packsight.ingest.receipt.Notes;
import dev.packsight.ingest.request.UploadOptions;
import dev.packsight.platform.Problem;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.Closeable;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.StringUtils;

/**
 * An upload's parameters and files. The query is taken apart here, because asking the container for a parameter makes it
 * consume a body that is marked as a form, which is how curl marks any.
 */
final class UploadRequest implements Closeable {
    private static final int MAX_PARAMETER_BYTES = 4096;

    private final HttpServletRequest request;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Map<String, Source> files = new LinkedHashMap<>();
    private final UploadOptions options;
    private long bytes;
    private @Nullable Body body;

    UploadRequest(HttpServletRequest request) throws IOException {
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
        if (isMultipart()) {
            takeParts();
        }
        options = UploadOptions.of(parameters);
    }

    UploadOptions options() {
        return options;
    }

    void readInto(TableReader reader, Notes notes) {
        if (isMultipart()) {
            new Containers(reader, notes, options, bytes).readAll(files);
            return;
        }
        try {
            body = Body.of(request.getInputStream());
        } catch (IOException e) {
            throw Problem.badRequest(
                    "The upload is truncated: the connection ended before the body did. Send it again.");
        }
        new Containers(reader, notes, options, body.size()).read("", body);
    }

    @Override
    public void close() throws IOException {
        if (body != null) {
            body.close();
        }
    }

    private boolean isMultipart() {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/");
    }

    /** The container keeps large parts on disk, and deletes them after the request. */
    private void takeParts() throws IOException {
        Collection<jakarta.servlet.http.Part> parts;
        try {
            parts = request.getParts();
        } catch (IOException | ServletException | IllegalStateException e) {
            String fault =
                    String.valueOf(NestedExceptionUtils.getMostSpecificCause(e).getMessage());
            if (fault.contains("exceeds")) {
                throw Problem.tooLarge(
                        "The multipart body is past a limit: " + fault + ". Send it in parts, or as one zip.");
            }
            throw Problem.badRequest("The multipart body is truncated or malformed (" + fault + "). Send it again.");
        }
        for (jakarta.servlet.http.Part part : parts) {
            Source content = part::getInputStream;
            String fileName = part.getSubmittedFileName();
            if (fileName == null
                    && (UploadOptions.isParameter(part.getName()) || (parts.size() > 1 && part.getSize() < 64))) {
                set(part.getName(), new String(content.head(MAX_PARAMETER_BYTES), StandardCharsets.UTF_8));
            } else {
                String name = Notes.quote(fileName == null ? part.getName() : fileName);
                files.put(files.containsKey(name) ? name + " (part " + (files.size() + 1) + ")" : name, content);
                bytes += part.getSize();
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
