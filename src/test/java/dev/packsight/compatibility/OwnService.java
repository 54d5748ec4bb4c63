package dev.packsight.compatibility;

import dev.packsight.Packsight;
import dev.packsight.support.Api;
import dev.packsight.support.TestDatabase;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The service on a database of its own. */
record OwnService(ConfigurableApplicationContext context) implements AutoCloseable {

    /** With an empty key, the one that the database holds stays. */
    static OwnService start(TestDatabase database, String ownerKey) {
        return new OwnService(SpringApplication.run(
                Packsight.class,
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--packsight.demo=false",
                "--packsight.admin-key=" + ownerKey,
                "--spring.datasource.url=" + database.url(),
                "--spring.datasource.username=" + database.user(),
                "--spring.datasource.password=" + database.password()));
    }

    Api withKey(String key) {
        return new Api("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port"), key);
    }

    @Override
    public void close() {
        context.close();
    }
}
