package dev.packsight.access;

import dev.packsight.platform.Problem;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who is asking. A controller method gets it by declaring a parameter of this type.
 *
 * @param batteries the only batteries that the key may touch, or null for all of its fleet
 */
public record Caller(
        String fleet, String keyId, Role role, @Nullable Set<String> batteries) {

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
