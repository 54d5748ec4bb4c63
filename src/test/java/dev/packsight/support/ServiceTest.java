package dev.packsight.support;

import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** A test that uses the running service as a user would. All share one service; each gets a fleet of its own. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
public abstract class ServiceTest {

    protected static final String OWNER_KEY = "the-owner-key-of-the-tests";

    /** The admin of this test's fleet. */
    protected Api api;

    protected String fleet;

    @LocalServerPort
    private int port;

    @DynamicPropertySource
    static void settings(DynamicPropertyRegistry settings) {
        settings.add("spring.datasource.url", TestDatabase.SHARED::url);
        settings.add("spring.datasource.username", TestDatabase.SHARED::user);
        settings.add("spring.datasource.password", TestDatabase.SHARED::password);
        settings.add("packsight.admin-key", () -> OWNER_KEY);
        settings.add("packsight.demo", () -> false);
        settings.add("packsight.oidc.issuer", TestIssuer.SHARED::url);
        settings.add("packsight.oidc.audience", () -> TestIssuer.AUDIENCE);
        settings.add("server.address", () -> "127.0.0.1");
    }

    @BeforeEach
    protected void createFleet() {
        fleet = UUID.randomUUID().toString();
        api = newFleet(fleet);
    }

    protected Api withKey(String key) {
        return new Api("http://127.0.0.1:" + port, key);
    }

    protected Api newFleet(String id) {
        return withKey(OWNER_KEY).newFleet(id);
    }

    /** Creates a type from its JSON, and batteries of it. */
    protected void createBatteries(String type, String typeJson, String... ids) {
        api.put("/v1/battery-types/" + type, typeJson).ok();
        for (String id : ids) {
            api.put("/v1/batteries/" + id, Map.of("type", type)).ok();
        }
    }
}
