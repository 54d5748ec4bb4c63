package dev.packsight.support;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.factories.DefaultJWSSignerFactory;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import tools.jackson.databind.json.JsonMapper;

/** An OpenID Connect issuer on loopback. */
public final class TestIssuer implements AutoCloseable {

    public static final String AUDIENCE = "packsight";
    public static final TestIssuer SHARED = new TestIssuer();

    private final HttpServer server;
    private final AtomicInteger keyFetches = new AtomicInteger();
    private volatile List<JWK> published = List.of(rsaKey());
    private volatile boolean away;

    public TestIssuer() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        serve("/realm/.well-known/openid-configuration", () -> Map.of("issuer", url(), "jwks_uri", url() + "/keys"));
        serve("/realm/keys", () -> {
            keyFetches.incrementAndGet();
            return new JWKSet(published).toJSONObject(true);
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/realm";
    }

    /** The claims of a good token, to be changed at will. */
    public Map<String, Object> claims(String fleet, Object role) {
        return new HashMap<>(Map.of(
                "iss",
                url(),
                "aud",
                AUDIENCE,
                "sub",
                "driver-" + UUID.randomUUID(),
                "exp",
                Instant.now().getEpochSecond() + 7200,
                "fleet",
                fleet,
                "role",
                role));
    }

    public String sign(Map<String, Object> claims) {
        return sign(claims, key(), key().getKeyID());
    }

    public static String sign(Map<String, Object> claims, JWK key, String keyId) {
        JWSAlgorithm algorithm = key instanceof ECKey ? JWSAlgorithm.ES256 : JWSAlgorithm.RS256;
        JWSObject token = new JWSObject(
                new JWSHeader.Builder(algorithm).keyID(keyId).build(),
                new Payload(JsonMapper.shared().writeValueAsString(claims)));
        try {
            token.sign(new DefaultJWSSignerFactory().createJWSSigner(key));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }

    /** The key that signs. */
    public JWK key() {
        return published.get(0);
    }

    /** The first of these signs from now on. */
    public void publish(JWK... keys) {
        published = List.of(keys);
    }

    public void setAway(boolean away) {
        this.away = away;
    }

    public int keyFetches() {
        return keyFetches.get();
    }

    public static JWK rsaKey() {
        try {
            return new RSAKeyGenerator(2048).keyIDFromThumbprint(true).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    public static JWK ecKey() {
        try {
            return new ECKeyGenerator(Curve.P_256).keyIDFromThumbprint(true).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(String path, Supplier<Object> document) {
        server.createContext(path, exchange -> {
            // Closing with no answer cuts the connection.
            if (!away) {
                byte[] json = JsonMapper.shared().writeValueAsBytes(document.get());
                exchange.sendResponseHeaders(200, json.length);
                exchange.getResponseBody().write(json);
            }
            exchange.close();
        });
    }
}
