package dev.packsight.platform;

import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** What every line that is logged for a request says of it. */
public final class RequestContext {

    public static final String ID_HEADER = "X-Request-Id";

    private static final String ID = "requestId";
    private static final String FLEET = "fleet";

    private RequestContext() {}

    /** The id of the request that this thread serves. */
    public static @Nullable String currentId() {
        return MDC.get(ID);
    }

    /** Names the caller for the rest of the request. */
    public static void identify(String fleet, String actor) {
        MDC.put(FLEET, fleet);
        MDC.put("actor", actor);
    }

    static void begin(String id) {
        MDC.put(ID, id);
    }

    static boolean isIdentified() {
        return MDC.get(FLEET) != null;
    }

    static void end() {
        MDC.clear();
    }
}
