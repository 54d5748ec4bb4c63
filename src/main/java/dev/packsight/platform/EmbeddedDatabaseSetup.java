package dev.packsight.platform;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Starts the embedded database unless an external one is named. */
@Configuration(proxyBeanMethods = false)
@Conditional(EmbeddedDatabaseSetup.NoExternalDatabase.class)
class EmbeddedDatabaseSetup {

    @Bean
    EmbeddedDatabase embeddedDatabase(@Value("${packsight.data-dir}") String directory)
            throws IOException, SQLException {
        if (new PathMatchingResourcePatternResolver().getResources("classpath*:postgres-*.txz").length == 0) {
            throw new FailureAnalyzedException(
                    "No database is named, and this build of Packsight (the container image) has no embedded one.",
                    "Set SPRING_DATASOURCE_URL to jdbc:postgresql://<host>:5432/<name>, with SPRING_DATASOURCE_USERNAME"
                            + " and SPRING_DATASOURCE_PASSWORD. Or run `docker compose up`, which brings a database.");
        }
        return new EmbeddedDatabase(Path.of(directory));
    }

    /** Depending on the server makes jobs, pool and database close in that order. */
    @Bean
    JdbcConnectionDetails embeddedConnection(EmbeddedDatabase database) {
        return new JdbcConnectionDetails() {
            @Override
            public String getUsername() {
                return EmbeddedDatabase.USER;
            }

            @Override
            public String getPassword() {
                return database.password();
            }

            @Override
            public String getJdbcUrl() {
                return database.jdbcUrl();
            }
        };
    }

    static final class NoExternalDatabase implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return context.getEnvironment()
                    .getProperty("spring.datasource.url", "")
                    .isBlank();
        }
    }
}
