package dev.packsight.platform;

import dev.packsight.numerics.NotEnoughDataException;
import jakarta.servlet.http.HttpServletResponse;
import java.sql.SQLException;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.FieldError;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import tools.jackson.core.JacksonException;

/** Turns every failure into RFC 9457 problem details. */
@RestControllerAdvice
class ProblemAnswers extends ResponseEntityExceptionHandler {

    private static final Logger LOG = LoggerFactory.getLogger(ProblemAnswers.class);
    private static final int MAX_FAULTS_NAMED = 10;
    private static final int RETRY_AFTER_S = 5;
    private static final String LOCK_TIMEOUT = "55P03";

    @ExceptionHandler
    ResponseEntity<Object> refused(Problem problem, HttpServletResponse response) {
        if (hasBegun(response)) {
            throw problem;
        }
        boolean passes =
                problem.status() == HttpStatus.TOO_MANY_REQUESTS || problem.status() == HttpStatus.SERVICE_UNAVAILABLE;
        if (passes && !response.containsHeader(HttpHeaders.RETRY_AFTER)) {
            response.setIntHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_S);
        }
        return refused(problem);
    }

    @ExceptionHandler
    ResponseEntity<Object> notEnoughData(NotEnoughDataException missing) {
        return refused(Problem.unprocessable(String.valueOf(missing.getMessage())));
    }

    @ExceptionHandler(InvalidParameterException.class)
    ResponseEntity<Object> undecodableQuery() {
        return refused(
                Problem.badRequest("The query cannot be decoded. URL-encode its values as UTF-8, and write % as %25."));
    }

    @ExceptionHandler({ConcurrencyFailureException.class, DuplicateKeyException.class})
    ResponseEntity<Object> collided() {
        return refused(Problem.conflict(
                "Another request changed the same thing at the same moment. Nothing was stored; send it again."));
    }

    /**
     * An answer that has begun, such as a file, is left to the container, which cuts the connection. Ending it in good
     * order would pass half a file off as the whole.
     */
    @ExceptionHandler
    @Nullable
    ResponseEntity<Object> failed(Exception failure, HttpServletResponse response) throws Exception {
        if (failure instanceof AsyncRequestNotUsableException || failure instanceof ClientAbortException) {
            // Never a 200, in case the client still listens.
            return response.isCommitted()
                    ? null
                    : refused(Problem.badRequest("The connection broke. Send the request again."));
        }
        if (hasBegun(response)) {
            throw failure;
        }
        if (Outage.explains(failure)) {
            LOG.warn("The database is unavailable: {}", failure.getMessage());
            return refused(Problem.unavailable("The database is unavailable. Try again in a few seconds."), response);
        }
        if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof SQLException sql
                && LOCK_TIMEOUT.equals(sql.getSQLState())) {
            return collided();
        }
        LOG.error("A request failed", failure);
        return refused(new Problem(
                HttpStatus.INTERNAL_SERVER_ERROR, "The service failed on this request; its log has the cause."));
    }

    @Override
    protected ResponseEntity<Object> handleHttpMessageNotReadable(
            HttpMessageNotReadableException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return refused(
                failure.getCause() instanceof JacksonException fault
                        ? JsonFaults.explain(fault, "")
                        : Problem.badRequest("The request has no body. Send a JSON object."));
    }

    @Override
    protected ResponseEntity<Object> handleMethodArgumentNotValid(
            MethodArgumentNotValidException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return refused(Problem.badRequest(failure.getAllErrors().stream()
                .map(error -> error instanceof FieldError field ? describe(field) : error.getDefaultMessage() + ".")
                .sorted()
                .limit(MAX_FAULTS_NAMED)
                .collect(Collectors.joining(" "))));
    }

    @Override
    protected ResponseEntity<Object> handleTypeMismatch(
            TypeMismatchException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return refused(Problem.badRequest(describe(failure)));
    }

    @Override
    protected ResponseEntity<Object> handleHttpMediaTypeNotSupported(
            HttpMediaTypeNotSupportedException failure,
            HttpHeaders headers,
            HttpStatusCode status,
            WebRequest request) {
        return refused(new Problem(
                HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                "The body is marked as " + Objects.toString(failure.getContentType(), "no known type")
                        + ". Send JSON, with the header Content-Type: application/json."));
    }

    @Override
    protected ResponseEntity<Object> handleNoResourceFoundException(
            NoResourceFoundException failure, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        return refused(Problem.notFound("There is no such route. /swagger-ui.html lists them all."));
    }

    /** The container commits a refusal of its own when a client leaves in the middle of its body. */
    private static boolean hasBegun(HttpServletResponse response) {
        return response.isCommitted() && response.getStatus() < HttpStatus.BAD_REQUEST.value();
    }

    private static ResponseEntity<Object> refused(Problem problem) {
        return ResponseEntity.status(problem.status())
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(ProblemDetail.forStatusAndDetail(problem.status(), problem.detail()));
    }

    private static String describe(FieldError error) {
        if (error.contains(TypeMismatchException.class)) {
            return describe(error.unwrap(TypeMismatchException.class));
        }
        return Violations.describe(
                error.getField(), error.getRejectedValue(), String.valueOf(error.getDefaultMessage()));
    }

    private static String describe(TypeMismatchException mismatch) {
        Class<?> type = Objects.requireNonNullElse(mismatch.getRequiredType(), String.class);
        return Violations.describe(
                String.valueOf(mismatch.getPropertyName()),
                mismatch.getValue(),
                "must be " + JsonFaults.expected(type));
    }
}
