package dev.packsight.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.PlainObject;
import com.nimbusds.jose.crypto.MACSigner;
import dev.packsight.support.Answer;
import dev.packsight.support.Api;
import dev.packsight.support.ServiceTest;
import dev.packsight.support.TestIssuer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TokenTest extends ServiceTest {

    private static final TestIssuer ISSUER = TestIssuer.SHARED;

    @BeforeEach
    void createTwoBatteries() {
        createBatteries("cell", "{\"ratedCapacityAh\": 2}", "a", "b");
    }

    @Test
    void theClaimsGiveFleetRoleAndBatteries() {
        assertThat(visibleTo(with("role", "operator"))).containsExactly("a", "b");
        assertThat(visibleTo(with("batteries", List.of("b", "gone")))).containsExactly("b");
        assertThat(visibleTo(with("batteries", "a"))).containsExactly("a");
        assertThat(visibleTo(with("batteries", "*"))).isEmpty();
        assertThat(visibleTo(with("fleet", List.of(fleet)))).hasSize(2);
        assertThat(visibleTo(with("aud", List.of("account", TestIssuer.AUDIENCE))))
                .hasSize(2);
        assertThat(visibleTo(with("role", List.of("offline_access", "app", "operator"))))
                .hasSize(2);
        with("role", "app").get("/v1/batteries").problem(403);
    }

    @Test
    void aTokenForAnotherTimeIssuerOrAudienceIsRefused() {
        long now = Instant.now().getEpochSecond();

        assertThat(refusal(with("exp", now - 10))).contains("Expired");
        assertThat(refusal(with("nbf", now + 3600))).contains("before use time");
        assertThat(refusal(with("iss", ISSUER.url() + "/other"))).contains("iss");
        assertThat(refusal(with("aud", "another-service"))).contains("aud");
        for (String claim : List.of("exp", "iss", "aud", "sub", "fleet", "role")) {
            Map<String, Object> claims = ISSUER.claims(fleet, "operator");
            claims.remove(claim);
            assertThat(refusal(withKey(ISSUER.sign(claims)))).contains(claim);
            refusal(with(claim, null));
        }
    }

    @Test
    void aTokenThatWasAcceptedStillExpires() {
        Api shortLived = await().atMost(Duration.ofMinutes(2))
                .until(
                        () -> with("exp", Instant.now().getEpochSecond()),
                        caller -> caller.get("/v1/batteries").status() == 200);

        // Sooner than the minute for which a token is remembered.
        await().atMost(Duration.ofSeconds(50))
                .until(() -> shortLived.get("/v1/batteries").status() == 401);
        assertThat(refusal(shortLived)).contains("Expired");
    }

    @Test
    void aTokenThatTheIssuerDidNotSignIsRefused() throws Exception {
        Map<String, Object> claims = ISSUER.claims(fleet, "admin");
        String keyId = ISSUER.key().getKeyID();
        String[] good = ISSUER.sign(ISSUER.claims(fleet, "app")).split("\\.");
        JWSObject withPublicKeyAsSecret = new JWSObject(
                new JWSHeader.Builder(JWSAlgorithm.HS256).keyID(keyId).build(), new Payload(claims));
        withPublicKeyAsSecret.sign(
                new MACSigner(ISSUER.key().toRSAKey().toPublicKey().getEncoded()));

        assertThat(refusal(withKey(good[0] + ".bnVsbA." + good[2]))).contains("not a valid JSON object");
        for (String token : List.of(
                new PlainObject(new Payload(claims)).serialize(),
                good[0] + "." + good[1] + ".",
                good[0] + "." + new Payload(claims).toBase64URL() + "." + good[2],
                TestIssuer.sign(claims, TestIssuer.rsaKey(), keyId),
                TestIssuer.sign(claims, TestIssuer.ecKey(), "unknown"),
                withPublicKeyAsSecret.serialize(),
                "ey.not.a-token",
                "ey..")) {
            assertThat(refusal(withKey(token))).as(token).contains("signed");
        }
    }

    @Test
    void anEmptyOrMalformedClaimOpensNothing() {
        for (Object batteries : Arrays.asList(
                null,
                "",
                " ",
                List.of(),
                List.of(""),
                7,
                true,
                Map.of(),
                List.of("a", 7),
                List.of(List.of("a")),
                "a\0")) {
            assertThat(refusal(with("batteries", batteries)))
                    .as("%s", batteries)
                    .contains("'batteries'");
        }
        for (Object role : List.of("owner", "", List.of("app", "device"), 3)) {
            assertThat(refusal(with("role", role))).contains("'role'");
        }
        assertThat(refusal(with("fleet", List.of(fleet, "default")))).contains("one fleet");
        assertThat(refusal(with("fleet", "never-created"))).contains("POST /v1/fleets");
        assertThat(refusal(with("sub", "a\nforged line"))).contains("'sub'");
    }

    @Test
    void noTokenMakesTheOwner() {
        Map<String, Object> claims = ISSUER.claims("default", "admin");
        claims.put("sub", "owner");
        Api pretender = withKey(ISSUER.sign(claims));

        pretender.get("/v1/keys").ok();
        pretender.post("/v1/fleets", "{\"id\": \"by-token\"}").problem(403);
        pretender.get("/actuator/prometheus").problem(403);
        pretender.delete("/v1/keys/owner").problem(409);
    }

    @Test
    void claimsCanHaveOtherNamesAndBeNested() {
        IssuerSettings names =
                new IssuerSettings("", "", "", "https://example.com/fleet", "realm_access.roles", "vehicle.vins", true);
        Map<String, Object> claims = new HashMap<>(Map.of(
                "sub",
                "s",
                "https://example.com/fleet",
                "north",
                "realm_access",
                Map.of("roles", List.of("app")),
                "vehicle",
                Map.of("vins", List.of("a"))));

        assertThat(new TokenClaims(names, claims).caller())
                .isEqualTo(new Caller("north", "token:s", Role.APP, Set.of("a")));
        claims.put("vehicle", "a");
        assertThatThrownBy(new TokenClaims(names, claims)::caller).hasMessageContaining("inside objects");
        claims.remove("vehicle");
        assertThatThrownBy(new TokenClaims(names, claims)::caller).hasMessageContaining("at least one battery");
    }

    @Test
    void unusableSettingsAreRefusedByName() {
        assertThatThrownBy(() -> new IssuerSettings(ISSUER.url(), " ", "", "", "", "", null))
                .hasMessageContaining("PACKSIGHT_OIDC_AUDIENCE");
        assertThatThrownBy(() -> new IssuerSettings("login.example.com", "a", "", "", "", "", null))
                .hasMessageContaining("PACKSIGHT_OIDC_ISSUER");
        assertThatThrownBy(() -> CrossOrigin.origins("https://a.example/app"))
                .hasMessageContaining("PACKSIGHT_CORS_ORIGINS");
        assertThat(CrossOrigin.origins("https://A.example:443/, capacitor://localhost,http://b.example:8080"))
                .containsExactly("https://a.example", "capacitor://localhost", "http://b.example:8080");
    }

    private Api with(String claim, Object value) {
        Map<String, Object> claims = ISSUER.claims(fleet, "operator");
        claims.put(claim, value);
        return withKey(ISSUER.sign(claims));
    }

    private static List<String> visibleTo(Api caller) {
        return caller.list("/v1/batteries").stream()
                .map(battery -> battery.get("id").asString())
                .toList();
    }

    private static String refusal(Api caller) {
        Answer answer = caller.get("/v1/batteries");
        String detail = answer.problem(401);
        assertThat(answer.header("WWW-Authenticate")).isEqualTo("Bearer error=\"invalid_token\"");
        return detail;
    }
}
