package dev.packsight.access;

import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Instants;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A key, of which only the digest is kept. */
@Entity
class ApiKey {

    static final String OWNER_ID = "owner";

    @EmbeddedId
    private FleetKey key;

    private String sha256;

    @Enumerated(EnumType.STRING)
    private Role role;

    private @Nullable String name;
    private @Nullable List<String> batteries;
    private Instant createdAt;

    protected ApiKey() {}

    ApiKey(FleetKey key, String secret, Role role, @Nullable String name, @Nullable List<String> batteries) {
        this.key = key;
        this.sha256 = Secrets.digest(secret);
        this.role = role;
        this.name = name;
        this.batteries = batteries;
        this.createdAt = Instants.now();
    }

    boolean isOpenedBy(String secret) {
        return sha256.equals(Secrets.digest(secret));
    }

    Caller caller() {
        return new Caller(key.fleetId(), key.id(), role, batteries == null ? null : Set.copyOf(batteries));
    }

    /** For the audit trail, which outlasts the key. */
    String describe() {
        return "role " + role.label() + (name == null ? "" : ", named '" + name + "'")
                + (batteries == null ? "" : ", limited to " + String.join(", ", batteries));
    }

    KeySummary summary() {
        return new KeySummary(key.id(), role, name, batteries, createdAt);
    }
}
