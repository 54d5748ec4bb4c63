package dev.packsight.platform;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Adds the request log to the server, and the metrics' own port if one is set. */
@Component
class Monitoring implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {

    private final int metricsPort;
    private final ObjectProvider<PrometheusMeterRegistry> metrics;

    Monitoring(
            @Value("${packsight.metrics-port}") String metricsPort, ObjectProvider<PrometheusMeterRegistry> metrics) {
        this.metricsPort = port(metricsPort.strip());
        this.metrics = metrics;
    }

    @Override
    public void customize(TomcatServletWebServerFactory server) {
        server.addEngineValves(new RequestLog());
        if (metricsPort == 0) {
            return;
        }
        if (metricsPort == server.getPort()) {
            throw new IllegalArgumentException(
                    "PACKSIGHT_METRICS_PORT is the same as SERVER_PORT. Choose another, or leave it out.");
        }
        String address =
                server.getAddress() == null ? null : server.getAddress().getHostAddress();
        MetricsPort port = new MetricsPort(metricsPort, address, metrics::getObject);
        server.addAdditionalConnectors(port.connector());
        server.addEngineValves(port);
    }

    private static int port(String setting) {
        if (setting.isEmpty()) {
            return 0;
        }
        if (!setting.matches("\\d{1,5}") || Integer.parseInt(setting) > 0xFFFF) {
            throw new IllegalArgumentException(
                    "PACKSIGHT_METRICS_PORT is '" + setting + "', but must be a port's number.");
        }
        return Integer.parseInt(setting);
    }
}
