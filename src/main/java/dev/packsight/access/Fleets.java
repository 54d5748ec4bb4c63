package dev.packsight.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Page;
import dev.packsight.platform.Paging;
import dev.packsight.platform.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Creates fleets, and issues, finds and revokes their keys. */
@Service
public class Fleets {

    static final String DEFAULT = "default";
    static final String ID_PATTERN = "[A-Za-z0-9][A-Za-z0-9._-]{0,63}";

    /** How long another replica may go on accepting a revoked key. */
    private static final Duration REMEMBER_KEYS = Duration.ofSeconds(2);

    private final ApiKeys keys;
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final Audit audit;
    private final Cache<String, Caller> callersByDigest = Caffeine.newBuilder()
            .expireAfterWrite(REMEMBER_KEYS)
            .maximumSize(100_000)
            .build();

    Fleets(ApiKeys keys, JdbcClient jdbc, TransactionTemplate transaction, Audit audit) {
        this.keys = keys;
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.audit = audit;
    }

    /** Creates the fleet, and says whether it is new. */
    @Transactional
    public boolean createIfAbsent(String fleet) {
        return jdbc.sql("insert into fleet (id) values (?) on conflict do nothing")
                        .param(fleet)
                        .update()
                == 1;
    }

    /** Issues a key that is limited to the batteries, or not limited if they are null. */
    @Transactional
    IssuedKey issueKey(String fleet, Role role, @Nullable String name, @Nullable List<String> batteries) {
        IssuedKey issued = new IssuedKey(Secrets.randomHex(8), Secrets.generate(fleet));
        store(fleet, new ApiKey(new FleetKey(fleet, issued.id()), issued.key(), role, name, batteries));
        return issued;
    }

    /** Returns the known secret if it opens the admin key with this id, and otherwise gives that key a new one. */
    @Transactional
    public String keepOrReplaceAdminKey(String fleet, String keyId, String knownSecret) {
        lock(fleet);
        FleetKey id = new FleetKey(fleet, keyId);
        if (keys.findById(id).filter(key -> key.isOpenedBy(knownSecret)).isPresent()) {
            return knownSecret;
        }
        String secret = Secrets.generate(fleet);
        store(fleet, new ApiKey(id, secret, Role.ADMIN, keyId, null));
        return secret;
    }

    boolean exists(String fleet) {
        return jdbc.sql("select exists (select from fleet where id = ?)")
                .param(fleet)
                .query(Boolean.class)
                .single();
    }

    @Transactional
    IssuedKey createWithAdminKey(String fleet) {
        if (!createIfAbsent(fleet)) {
            throw Problem.conflict("The fleet '" + fleet + "' exists already. Choose another id.");
        }
        audit.record(DEFAULT, AuditAction.FLEET_CREATED, fleet, null);
        return new IssuedKey(
                fleet, issueKey(fleet, Role.ADMIN, "first admin", null).key());
    }

    /** Makes the configured text the owner's key. With none, the first start generates one, and returns it. */
    @Transactional
    Optional<String> settleOwnerKey(String configured) {
        createIfAbsent(DEFAULT);
        lock(DEFAULT);
        FleetKey owner = new FleetKey(DEFAULT, ApiKey.OWNER_ID);
        if (keys.findById(owner)
                .filter(key -> configured.isEmpty() || key.isOpenedBy(configured))
                .isPresent()) {
            return Optional.empty();
        }
        String secret = configured.isEmpty() ? Secrets.generate(DEFAULT) : configured;
        store(DEFAULT, new ApiKey(owner, secret, Role.ADMIN, "owner", null));
        return configured.isEmpty() ? Optional.of(secret) : Optional.empty();
    }

    Optional<Caller> authenticate(String secret) {
        String digest = Secrets.digest(secret);
        Caller known = callersByDigest.getIfPresent(digest);
        if (known != null) {
            return Optional.of(known);
        }
        Optional<Caller> caller =
                keys.findByKeyFleetIdAndSha256(Secrets.fleetOf(secret), digest).map(ApiKey::caller);
        caller.ifPresent(found -> callersByDigest.put(digest, found));
        return caller;
    }

    Page<KeySummary> keys(String fleet, Paging paging) {
        List<ApiKey> found = keys.findByKeyFleetIdAndKeyIdGreaterThanOrderByKeyId(
                fleet, paging.afterId(), Limit.of(paging.fetchSize()));
        return paging.page(found.stream().map(ApiKey::summary).toList(), KeySummary::id);
    }

    void revoke(String fleet, String keyId) {
        transaction.executeWithoutResult(status -> {
            lock(fleet);
            ApiKey key = keys.findById(new FleetKey(fleet, keyId))
                    .orElseThrow(() -> Problem.notFound("There is no key '" + keyId + "'. GET /v1/keys lists them."));
            checkRevocable(key.caller());
            keys.delete(key);
            audit.record(fleet, AuditAction.KEY_REVOKED, keyId, key.describe());
        });
        callersByDigest.invalidateAll();
    }

    private void store(String fleet, ApiKey key) {
        keys.save(key);
        audit.record(fleet, AuditAction.KEY_ISSUED, key.summary().id(), key.describe());
    }

    private void checkRevocable(Caller key) {
        if (key.isOwner()) {
            throw Problem.conflict(
                    "The owner's key cannot be revoked. Replace it by starting with another PACKSIGHT_ADMIN_KEY.");
        }
        if (key.role() == Role.ADMIN
                && key.batteries() == null
                && keys.countByKeyFleetIdAndRoleAndBatteriesIsNull(key.fleet(), Role.ADMIN) == 1) {
            throw Problem.conflict("This is the fleet's last admin key. Create another before revoking it.");
        }
    }

    private void lock(String fleet) {
        jdbc.sql("select id from fleet where id = ? for no key update")
                .param(fleet)
                .query(String.class)
                .single();
    }
}
