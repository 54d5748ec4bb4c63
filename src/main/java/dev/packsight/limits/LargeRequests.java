package dev.packsight.limits;

import dev.packsight.platform.Violations;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.time.Duration;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/** A JSON request takes many times its size as objects, so the large ones take turns, from reading to the answer. */
@ControllerAdvice
class LargeRequests extends RequestBodyAdviceAdapter {

    private static final int LONG_BYTES = 16 << 10;
    private static final int LARGE_BYTES = 64 << 10;
    private static final String IS_LONG = LargeRequests.class.getName() + ".long";

    private final Gate gate = new Gate("JSON requests over 64 KiB", 3, 64, Duration.ofMinutes(1));

    private final Violations violations;

    LargeRequests(Violations violations) {
        this.violations = violations;
    }

    @Override
    public boolean supports(
            MethodParameter parameter, Type target, Class<? extends HttpMessageConverter<?>> converter) {
        return true;
    }

    @Override
    public HttpInputMessage beforeBodyRead(
            HttpInputMessage message,
            MethodParameter parameter,
            Type target,
            Class<? extends HttpMessageConverter<?>> converter)
            throws IOException {
        InputStream body = new MeteredStream(message.getBody(), LONG_BYTES, bytes -> {
            RequestContextHolder.currentRequestAttributes()
                    .setAttribute(IS_LONG, true, RequestAttributes.SCOPE_REQUEST);
            if (bytes == LARGE_BYTES) {
                RequestTurn.take(gate);
            }
        });
        return new HttpInputMessage() {
            @Override
            public InputStream getBody() {
                return body;
            }

            @Override
            public HttpHeaders getHeaders() {
                return message.getHeaders();
            }
        };
    }

    @Override
    public Object afterBodyRead(
            Object body,
            HttpInputMessage message,
            MethodParameter parameter,
            Type target,
            Class<? extends HttpMessageConverter<?>> converter) {
        if (RequestContextHolder.currentRequestAttributes().getAttribute(IS_LONG, RequestAttributes.SCOPE_REQUEST)
                != null) {
            violations.refuseFirst(body);
        }
        return body;
    }
}
