package dev.packsight.platform;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/**
 * Serves the metrics without a key on a port of their own, and nothing else there. Spring's management port would take
 * the probes with it.
 */
final class MetricsPort extends ValveBase {

    private static final String PATH = "/actuator/prometheus";
    private static final String TEXT_FORMAT = "text/plain; version=0.0.4; charset=utf-8";

    private final Connector connector = new Connector();
    private final Supplier<PrometheusMeterRegistry> metrics;

    MetricsPort(int port, @Nullable String address, Supplier<PrometheusMeterRegistry> metrics) {
        super(true);
        this.metrics = metrics;
        connector.setPort(port);
        connector.setThrowOnFailure(true);
        // Threads of its own, so that a service that is overrun can still be watched.
        connector.setProperty("maxThreads", "4");
        connector.setProperty("minSpareThreads", "1");
        if (address != null) {
            connector.setProperty("address", address);
        }
    }

    Connector connector() {
        return connector;
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        if (!connector.equals(request.getConnector())) {
            getNext().invoke(request, response);
        } else if (PATH.equals(request.getRequestURI()) && "GET".equals(request.getMethod())) {
            response.setContentType(TEXT_FORMAT);
            metrics.get().scrape(response.getOutputStream(), TEXT_FORMAT);
        } else {
            response.setStatus(HttpStatus.NOT_FOUND.value());
            response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
            response.getWriter().write("""
                    {"status": 404, "title": "Not Found", "detail": "This port serves only GET %s."}""".formatted(PATH));
        }
    }
}
