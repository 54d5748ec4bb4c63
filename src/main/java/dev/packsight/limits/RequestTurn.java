package dev.packsight.limits;

import dev.packsight.access.Caller;
import java.util.UUID;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;

/** A place behind a gate for the request that this thread serves, until it has been answered. */
final class RequestTurn {

    private RequestTurn() {}

    static void take(Gate gate) {
        Gate.Pass pass = gate.enter(Caller.current().map(Caller::fleet).orElse(""), 1);
        RequestContextHolder.currentRequestAttributes()
                .registerDestructionCallback(
                        UUID.randomUUID().toString(), pass::close, RequestAttributes.SCOPE_REQUEST);
    }
}
