package dev.packsight.limits;

import dev.packsight.access.Caller;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.apache.catalina.connector.Request;
import org.apache.coyote.InputBuffer;
import org.apache.tomcat.util.net.ApplicationBufferHandler;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/**
 * A JSON request's body, which takes a place at a gate for as long as it keeps its thread waiting for the client. One
 * that came with its headers takes none. Uploads have a gate of their own.
 */
final class AwaitedBody implements InputBuffer {

    private final InputBuffer socket;
    private final Request request;
    private final Gate gate;

    AwaitedBody(InputBuffer socket, Request request, Gate gate) {
        this.socket = socket;
        this.request = request;
        this.gate = gate;
    }

    @Override
    public int doRead(ApplicationBufferHandler handler) throws IOException {
        Optional<Caller> caller = mayWait() && isJsonRoute() ? Caller.current() : Optional.empty();
        if (caller.isEmpty()) {
            return socket.doRead(handler);
        }
        Gate.Pass place = gate.enter(caller.get().fleet(), 1);
        try (place) {
            return socket.doRead(handler);
        }
    }

    @Override
    public int available() {
        return socket.available();
    }

    /** The bytes at hand of a body in chunks may be no more than a chunk's header. */
    private boolean mayWait() {
        return request.getContentLengthLong() < 0 || (socket.available() == 0 && !request.isFinished());
    }

    private boolean isJsonRoute() {
        return request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod route
                && Arrays.stream(route.getMethodParameters())
                        .anyMatch(parameter -> parameter.hasParameterAnnotation(RequestBody.class));
    }
}
