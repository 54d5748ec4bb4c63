package dev.packsight.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.packsight.support.TestDatabase;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class DatabaseWaitTest {

    private static final TestDatabase DATABASE = TestDatabase.SHARED;

    @Test
    void aDatabaseThatComesLateIsWaitedFor() throws InterruptedException {
        Deque<String> refusals = new ArrayDeque<>(List.of("08001", "57P03"));

        DatabaseWait.await(
                DATABASE.url(),
                () -> {
                    if (refusals.isEmpty()) {
                        return DATABASE.connect();
                    }
                    throw new SQLException("not yet", refusals.pop());
                },
                Duration.ofHours(1));

        assertThat(refusals).isEmpty();
    }

    @Test
    void theWaitHasAnEnd() {
        assertThatThrownBy(() -> DatabaseWait.await(
                        DATABASE.url(),
                        () -> {
                            throw new SQLException("Connection refused", "08001");
                        },
                        Duration.ofMillis(100)))
                .hasMessage("The database did not answer: Connection refused");
    }

    @Test
    void aWrongSettingEndsTheStartAtOnce() {
        ApplicationContextRunner service = new ApplicationContextRunner().withUserConfiguration(PoolSetup.class);

        service.withPropertyValues(
                        "spring.datasource.url=" + DATABASE.url().replaceFirst("\\?.*", ""),
                        "spring.datasource.username=nobody",
                        "spring.datasource.password=guess")
                .run(start -> assertThat(start).getFailure().hasMessageContainingAll("refused the service", "nobody"));
        service.withPropertyValues("spring.datasource.url=postgres://me:secret@127.0.0.1/packsight")
                .run(start -> assertThat(start)
                        .getFailure()
                        .hasMessageContaining("not a JDBC URL")
                        .hasMessageNotContaining("secret"));
    }
}
