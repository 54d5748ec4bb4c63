package dev.packsight.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.packsight.platform.Problem;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Finds the caller from a token of the OpenID Connect issuer. */
@Component
class Tokens {

    private static final Logger LOG = LoggerFactory.getLogger(Tokens.class);
    private static final int CLOCK_SKEW_SECONDS = 5;

    /** A signature costs more than most requests do, so a token is checked once in this time. */
    private static final Duration REMEMBER_TOKENS = Duration.ofMinutes(1);

    private record Verified(Caller caller, Instant expiry) {}

    private final IssuerSettings settings;
    private final Fleets fleets;
    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    private final Cache<String, Verified> verifiedByDigest = Caffeine.newBuilder()
            .expireAfterWrite(REMEMBER_TOKENS)
            .maximumSize(50_000)
            .build();

    Tokens(IssuerSettings settings, Fleets fleets) {
        this.settings = settings;
        this.fleets = fleets;
        if (settings.isOn()) {
            IssuerKeys keys = new IssuerKeys(settings, InstantSource.system());
            trust(keys);
            // Not waited for: the service starts without its issuer.
            keys.refresh();
        }
    }

    /** Whether an issuer is set, and this has the form of a JWT: encoded JSON, and three parts. */
    boolean takes(String secret) {
        return settings.isOn() && secret.startsWith("ey") && secret.indexOf('.') < secret.lastIndexOf('.');
    }

    /** The caller, or a 401 that says what is wrong with the token, or a 503 if the issuer is needed and away. */
    Caller authenticate(String token) {
        String digest = Secrets.digest(token);
        Verified verified = verifiedByDigest.getIfPresent(digest);
        if (verified == null || Instant.now().isAfter(verified.expiry())) {
            verified = verify(token);
            verifiedByDigest.put(digest, verified);
        }
        return verified.caller();
    }

    private void trust(IssuerKeys keys) {
        if (settings.issuer().startsWith("http:") || settings.jwksUrl().startsWith("http:")) {
            LOG.warn("The issuer is reached without TLS. Whoever can answer in its place can make tokens.");
        }
        Set<JWSAlgorithm> asymmetric = new HashSet<>(JWSAlgorithm.Family.RSA);
        asymmetric.addAll(List.of(JWSAlgorithm.ES256, JWSAlgorithm.ES384, JWSAlgorithm.ES512));
        processor.setJWSKeySelector(new JWSVerificationKeySelector<>(asymmetric, keys));
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), new JOSEObjectType("application/at+jwt"), null));
        DefaultJWTClaimsVerifier<SecurityContext> claims = new DefaultJWTClaimsVerifier<>(
                settings.audience(),
                new JWTClaimsSet.Builder().issuer(settings.issuer()).build(),
                Set.of("exp"));
        claims.setMaxClockSkew(CLOCK_SKEW_SECONDS);
        processor.setJWTClaimsSetVerifier(claims);
    }

    private Verified verify(String token) {
        try {
            SignedJWT signed = SignedJWT.parse(token);
            JWTClaimsSet claims = processor.process(signed, null);
            if (claims.getExpirationTime() == null) {
                throw refused("it never expires");
            }
            // The payload as it was sent, in which a claim that is null differs from one that is absent.
            Caller caller = new TokenClaims(settings, signed.getPayload().toJSONObject()).caller();
            if (!fleets.exists(caller.fleet())) {
                throw new Problem(
                        HttpStatus.UNAUTHORIZED,
                        "The token names the fleet '" + caller.fleet()
                                + "', which does not exist. The owner creates it with POST /v1/fleets.");
            }
            return new Verified(caller, claims.getExpirationTime().toInstant());
        } catch (ParseException malformed) {
            throw refused("it is not a signed JWT");
        } catch (BadJWTException wrongClaims) {
            throw refused(String.valueOf(wrongClaims.getMessage()));
        } catch (BadJOSEException | JOSEException wrongSignature) {
            throw refused("it is not an access token signed with an RSA or EC key of the issuer");
        }
    }

    private static Problem refused(String reason) {
        return new Problem(
                HttpStatus.UNAUTHORIZED, "The token is refused: " + reason + ". Get a new one from the issuer.");
    }
}
