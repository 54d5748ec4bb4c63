package dev.packsight.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKMatcher;
import com.nimbusds.jose.jwk.JWKSelector;
import dev.packsight.support.TestIssuer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class IssuerKeysTest {

    private final TestIssuer issuer = new TestIssuer();
    private final JWK first = issuer.key();
    private volatile Instant now = Instant.now();
    private final IssuerKeys keys = keysOf(issuer.url(), "");

    @AfterEach
    void stopIssuer() {
        issuer.close();
    }

    @Test
    void aNewKeyIsFoundAtOnce() {
        JWK second = TestIssuer.ecKey();
        assertThat(find(keys, first)).hasSize(1);
        assertThat(find(keys, first)).hasSize(1);
        assertThat(issuer.keyFetches()).isEqualTo(1);

        issuer.publish(second, first);

        assertThat(find(keys, second)).containsExactly(second.toPublicJWK());
    }

    @Test
    void aWithdrawnKeyIsGoneAfterFiveMinutes() {
        assertThat(find(keys, first)).hasSize(1);

        issuer.publish(TestIssuer.ecKey());
        now = now.plusSeconds(301);

        assertThat(find(keys, first)).isEmpty();
    }

    @Test
    void knownKeysServeForADayWhileTheIssuerIsAway() {
        assertThat(find(keys, first)).hasSize(1);
        issuer.setAway(true);

        now = now.plus(Duration.ofHours(23));
        assertThat(find(keys, first)).hasSize(1);
        now = now.plus(Duration.ofHours(2));
        assertThatThrownBy(() -> find(keys, first)).hasMessageContaining("could not be fetched");
    }

    @Test
    void unknownKeysDoNotFloodTheIssuer() {
        JWK unknown = TestIssuer.ecKey();
        for (int token = 0; token < 1000; token++) {
            assertThat(find(keys, unknown)).isEmpty();
        }

        assertThat(issuer.keyFetches()).isLessThan(50);
    }

    @Test
    void anIssuerOfAnotherNameIsNotTrustedUnlessItsKeysAreNamed() {
        assertThatThrownBy(() -> find(keysOf(issuer.url() + "/", ""), first))
                .hasMessageContaining("could not be fetched");
        assertThat(find(keysOf(issuer.url() + "/", issuer.url() + "/keys"), first))
                .hasSize(1);
    }

    private IssuerKeys keysOf(String url, String jwksUrl) {
        return new IssuerKeys(new IssuerSettings(url, TestIssuer.AUDIENCE, jwksUrl, "", "", "", null), () -> now);
    }

    private static List<JWK> find(IssuerKeys source, JWK key) {
        return source.get(
                new JWKSelector(new JWKMatcher.Builder().keyID(key.getKeyID()).build()), null);
    }
}
