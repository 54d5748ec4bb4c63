package dev.packsight.access;

import java.util.Optional;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Settles the owner's key before the first request, and shows a generated one once. */
@Component
class OwnerKey implements SmartInitializingSingleton {

    private final Fleets fleets;
    private final String configured;
    private Optional<String> generated = Optional.empty();

    OwnerKey(Fleets fleets, Tokens tokens, @Value("${packsight.admin-key}") String configured) {
        this.fleets = fleets;
        this.configured = configured.strip();
        if (tokens.takes(this.configured)) {
            throw new IllegalArgumentException(
                    "PACKSIGHT_ADMIN_KEY has the form of a token, and would be taken for one. Choose another.");
        }
        if (!Secrets.fleetOf(this.configured).equals(Fleets.DEFAULT)) {
            throw new IllegalArgumentException("PACKSIGHT_ADMIN_KEY has the form of a key of the fleet '"
                    + Secrets.fleetOf(this.configured) + "', and would be looked for there. Choose another.");
        }
    }

    @Override
    public void afterSingletonsInstantiated() {
        generated = fleets.settleOwnerKey(configured);
    }

    /** On the console and not in the log, which may be shipped elsewhere. */
    @EventListener(ApplicationStartedEvent.class)
    void show() {
        generated.ifPresent(key -> System.out.printf(
                "%nThe owner's key, shown only now (set PACKSIGHT_ADMIN_KEY to replace it):%n%n  %s%n%n", key));
    }
}
