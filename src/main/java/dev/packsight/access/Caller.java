package dev.packsight.access;

import dev.packsight.platform.Problem;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Who is asking. A controller method gets it by declaring a parameter of this type.
 *
 * @param keyId the id of the key, or for a token {@code token:} and its subject
 * @param batteries the only batteries that the key may touch, or null for all of its fleet
 */
public record Caller(
        String fleet, String keyId, Role role, @Nullable Set<String> batteries) {

    private static final String TOKEN = "token:";

    /** No key's id has the prefix, so no subject can pass for a key or for the owner. */
    static Caller ofToken(String fleet, String subject, Role role, @Nullable Set<String> batteries) {
        return new Caller(fleet, TOKEN + subject, role, batteries);
    }

    /** Who sent the request that this thread is serving. */
    public static Optional<Caller> current() {
        Authentication authentication = SecurityContextHolder.getContext().getAuthentication();
        return authentication != null && authentication.getPrincipal() instanceof Caller caller
                ? Optional.of(caller)
                : Optional.empty();
    }

    /** The name in the audit trail and the log. */
    String actor() {
        return keyId.startsWith(TOKEN) ? keyId : "key:" + keyId;
    }

    public void checkBattery(String batteryId) {
        if (batteries != null && !batteries.contains(batteryId)) {
            throw Problem.forbidden(
                    "This key is limited to other batteries than '" + batteryId + "'. Use a key that names it.");
        }
    }

    boolean isOwner() {
        return fleet.equals(Fleets.DEFAULT) && keyId.equals(ApiKey.OWNER_ID);
    }
}
