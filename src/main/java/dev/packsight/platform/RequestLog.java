package dev.packsight.platform;

import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.HandlerMapping;

/**
 * Gives each request an id, in its answer and in every line that is logged for it. As a valve, it also sees the
 * requests that Tomcat refuses before any filter.
 */
final class RequestLog extends ValveBase {

    private static final Logger LOG = LoggerFactory.getLogger("dev.packsight.requests");
    private static final Pattern HARMLESS_ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._:=-]{0,127}");
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PATCH");

    RequestLog() {
        super(true);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        long startNanos = System.nanoTime();
        String id = idFor(request.getHeader(RequestContext.ID_HEADER));
        response.setHeader(RequestContext.ID_HEADER, id);
        RequestContext.begin(id);
        try {
            getNext().invoke(request, response);
            log(request, response.getStatus(), startNanos);
        } finally {
            RequestContext.end();
        }
    }

    private static String idFor(@Nullable String given) {
        if (given != null
                && HARMLESS_ID.matcher(given).matches()
                && !LogFormat.SECRET.matcher(given).find()) {
            return given;
        }
        return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    }

    /** The route's pattern stands for the path and the query, which are the user's text. */
    private static void log(Request request, int status, long startNanos) {
        Level level = level(status);
        if (LOG.isEnabledForLevel(level)) {
            String method =
                    request.getMethod() != null && METHODS.contains(request.getMethod()) ? request.getMethod() : "-";
            String route = Objects.toString(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE), "-");
            LOG.atLevel(level)
                    .log(
                            "{} {} answered {} in {} ms",
                            method,
                            route,
                            status,
                            TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos));
        }
    }

    /** What a stranger, or a key past its rate, can cause without end does not fill the log. */
    private static Level level(int status) {
        if (status < HttpStatus.BAD_REQUEST.value()
                || status == HttpStatus.TOO_MANY_REQUESTS.value()
                || !RequestContext.isIdentified()) {
            return Level.DEBUG;
        }
        return status < HttpStatus.INTERNAL_SERVER_ERROR.value() ? Level.INFO : Level.WARN;
    }
}
