package dev.packsight.access;

import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSelector;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import dev.packsight.platform.Problem;
import io.github.bucket4j.Bucket;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The issuer's public keys, fetched again when they are old or a token names an unknown one. Nimbus's own cache has
 * every request wait for a fetch, so an issuer that hangs would take all the threads that API keys need too.
 */
final class IssuerKeys implements JWKSource<SecurityContext> {

    private static final Logger LOG = LoggerFactory.getLogger(IssuerKeys.class);
    private static final Duration FRESH = Duration.ofMinutes(5);
    private static final Duration USABLE_WHILE_AWAY = Duration.ofDays(1);
    private static final int TIMEOUT_MILLIS = 5000;
    private static final int MAX_DOCUMENT_BYTES = 1 << 20;
    private static final int MAX_WAITING_REQUESTS = 32;

    private record Fetched(JWKSet keys, Instant time) {}

    private final IssuerSettings settings;
    private final InstantSource clock;
    private final Semaphore waiting = new Semaphore(MAX_WAITING_REQUESTS);

    /** Anybody can name an unknown key, and must not flood the issuer by it. */
    private final Bucket fetches = Bucket.builder()
            .addLimit(limit -> limit.capacity(4).refillGreedy(1, Duration.ofSeconds(3)))
            .build();

    private volatile Fetched known = new Fetched(new JWKSet(), Instant.EPOCH);
    private volatile boolean away;
    private volatile CompletableFuture<?> latestFetch = CompletableFuture.completedFuture(null);

    IssuerKeys(IssuerSettings settings, InstantSource clock) {
        this.settings = settings;
        this.clock = clock;
    }

    @Override
    public List<JWK> get(JWKSelector wanted, @Nullable SecurityContext context) {
        List<JWK> fresh = select(wanted, FRESH);
        if (!fresh.isEmpty()) {
            return fresh;
        }
        refresh();
        CompletableFuture<?> fetch = latestFetch;
        if (!away || select(wanted, USABLE_WHILE_AWAY).isEmpty()) {
            await(fetch);
        }
        boolean answered = fetch.isDone() && !away;
        List<JWK> usable = select(wanted, USABLE_WHILE_AWAY);
        if (usable.isEmpty() && !answered) {
            throw Problem.unavailable(
                    "The token cannot be checked, because the keys of its issuer could not be fetched. Try again in a few seconds.");
        }
        return usable;
    }

    /** Starts a fetch in the background, unless one is under way or there were too many. */
    synchronized void refresh() {
        if (latestFetch.isDone() && fetches.tryConsume(1)) {
            latestFetch = CompletableFuture.runAsync(this::fetch, task -> {
                Thread thread = new Thread(task, "issuer-keys");
                thread.setDaemon(true);
                thread.start();
            });
        }
    }

    private List<JWK> select(JWKSelector wanted, Duration maxAge) {
        Fetched fetched = known;
        return fetched.time().plus(maxAge).isAfter(clock.instant()) ? wanted.select(fetched.keys()) : List.of();
    }

    private void await(CompletableFuture<?> fetch) {
        if (waiting.tryAcquire()) {
            try {
                fetch.copy()
                        .completeOnTimeout(null, TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)
                        .join();
            } finally {
                waiting.release();
            }
        }
    }

    private void fetch() {
        try {
            String address = settings.jwksUrl().isEmpty() ? discover() : settings.jwksUrl();
            known = new Fetched(JWKSet.parse(read(address)).toPublicJWKSet(), clock.instant());
            away = false;
        } catch (IOException | ParseException | RuntimeException failure) {
            away = true;
            LOG.warn("The keys of the issuer {} could not be fetched: {}", settings.issuer(), failure.toString());
        }
    }

    private String discover() throws IOException, ParseException {
        String issuer = settings.issuer();
        Map<String, Object> description =
                JSONObjectUtils.parse(read(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration"));
        if (!issuer.equals(description.get("issuer"))) {
            throw new IOException("it calls itself " + description.get("issuer")
                    + ", and PACKSIGHT_OIDC_ISSUER must be exactly that");
        }
        String address = String.valueOf(description.get("jwks_uri"));
        if (!address.startsWith("https://") && !(address.startsWith("http://") && issuer.startsWith("http://"))) {
            throw new IOException("its jwks_uri is not an https address");
        }
        return address;
    }

    private static String read(String address) throws IOException {
        return new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MAX_DOCUMENT_BYTES)
                .retrieveResource(URI.create(address).toURL())
                .getContent();
    }
}
