package dev.packsight.platform;

import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Answers in problem details what Tomcat refuses before any route, such as a path that it cannot decode. */
final class ContainerProblems extends ErrorReportValve {

    private static final String MALFORMED = "The request's path or headers are malformed or too long. URL-encode each"
            + " part of the path; an id may not hold / \\ ; % or control characters.";

    /** Added after Spring Boot's own page for errors, so it is asked first. */
    @Component
    static class Setup implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
        @Override
        public void customize(TomcatServletWebServerFactory server) {
            server.addContextCustomizers(
                    context -> context.getParent().getPipeline().addValve(new ContainerProblems()));
        }
    }

    private record Details(int status, String title, String detail) {}

    @Override
    protected void report(Request request, Response response, @Nullable Throwable failure) {
        HttpStatus status = HttpStatus.resolve(response.getStatus());
        if (status == null || !status.isError() || response.getContentWritten() > 0 || !response.setErrorReported()) {
            return;
        }
        String detail = status == HttpStatus.BAD_REQUEST
                ? MALFORMED
                : "The server could not take this request. /swagger-ui.html lists the routes.";
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        try {
            Writer body = response.getReporter();
            if (body != null) {
                body.write(JsonMapper.shared()
                        .writeValueAsString(new Details(status.value(), status.getReasonPhrase(), detail)));
                response.finishResponse();
            }
        } catch (IOException gone) {
            containerLog.debug("The client left before its refusal", gone);
        }
    }
}
