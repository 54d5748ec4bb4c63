package dev.packsight.database;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The pool of connections: to the external database if one is named, else to the embedded one, which it starts. */
@Configuration(proxyBeanMethods = false)
class PoolSetup {

    static Optional<Login> external(Environment settings) {
        String url = settings.getProperty("spring.datasource.url", "");
        return url.isBlank()
                ? Optional.empty()
                : Optional.of(new Login(
                        url,
                        settings.getProperty("spring.datasource.username"),
                        settings.getProperty("spring.datasource.password")));
    }

    static Path dataDirectory(Environment settings) {
        return Path.of(settings.getRequiredProperty("packsight.data-dir"));
    }

    @Bean
    @Conditional(NoExternalDatabase.class)
    EmbeddedDatabase embeddedDatabase(Environment settings) throws IOException, SQLException {
        return new EmbeddedDatabase(dataDirectory(settings));
    }

    /** Depending on the server makes jobs, pool and database close in that order. */
    @Bean(initMethod = "awaitDatabase")
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(@Nullable EmbeddedDatabase embedded, Environment settings) {
        Login login = embedded == null ? external(settings).orElseThrow() : embedded.login();
        HikariDataSource pool = new WatchedPool();
        pool.setJdbcUrl(login.url());
        pool.setUsername(login.user());
        pool.setPassword(login.password());
        return pool;
    }

    static final class NoExternalDatabase implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return external(context.getEnvironment()).isEmpty();
        }
    }
}
