package dev.packsight.platform;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.jdbc.autoconfigure.DataSourceProperties;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The pool of connections, to the embedded database if there is one. */
@Configuration(proxyBeanMethods = false)
class PoolSetup {

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(ObjectProvider<JdbcConnectionDetails> embedded, DataSourceProperties external) {
        JdbcConnectionDetails own = embedded.getIfAvailable();
        HikariDataSource pool = new WatchedPool();
        pool.setJdbcUrl(own == null ? external.getUrl() : own.getJdbcUrl());
        pool.setUsername(own == null ? external.getUsername() : own.getUsername());
        pool.setPassword(own == null ? external.getPassword() : own.getPassword());
        return pool;
    }
}
