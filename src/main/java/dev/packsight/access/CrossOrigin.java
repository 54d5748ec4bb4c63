package dev.packsight.access;

import dev.packsight.platform.RequestContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;

/** Lets pages of the origins in PACKSIGHT_CORS_ORIGINS call the service. */
@Configuration(proxyBeanMethods = false)
class CrossOrigin {

    private static final Pattern ORIGIN =
            Pattern.compile("\\*|[a-z][a-z0-9+.-]*://((\\*\\.)?[a-z0-9_.-]+|\\[[0-9a-f:]+])(:\\d+)?");

    /** Ahead of the checks of access, so that a page can read a refusal too. */
    @Bean
    FilterRegistrationBean<CorsFilter> crossOriginFilter(@Value("${packsight.cors-origins}") String setting) {
        List<String> origins = origins(setting);
        CorsConfiguration rules = new CorsConfiguration();
        rules.setAllowedOriginPatterns(origins);
        rules.setAllowedMethods(List.of("GET", "HEAD", "POST", "PUT", "DELETE"));
        rules.addAllowedHeader(CorsConfiguration.ALL);
        rules.setExposedHeaders(List.of(
                HttpHeaders.RETRY_AFTER,
                HttpHeaders.LOCATION,
                HttpHeaders.CONTENT_DISPOSITION,
                HttpHeaders.WWW_AUTHENTICATE,
                RequestContext.ID_HEADER));
        rules.setMaxAge(Duration.ofHours(1));
        // Another origin gets no headers, and no refusal: behind a proxy, the service's own pages look like one.
        FilterRegistrationBean<CorsFilter> filter = new FilterRegistrationBean<>(new CorsFilter(
                request -> rules.checkOrigin(request.getHeader(HttpHeaders.ORIGIN)) == null ? null : rules));
        filter.setOrder(Ordered.HIGHEST_PRECEDENCE);
        filter.setEnabled(!origins.isEmpty());
        return filter;
    }

    static List<String> origins(String setting) {
        List<String> origins = Arrays.stream(setting.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(origin -> !origin.isEmpty())
                // A browser sends neither the slash nor the scheme's own port.
                .map(origin ->
                        origin.replaceFirst("/$", "").replaceFirst("^(https://.*):443$|^(http://.*):80$", "$1$2"))
                .toList();
        for (String origin : origins) {
            if (!ORIGIN.matcher(origin).matches()) {
                throw new IllegalArgumentException(
                        "PACKSIGHT_CORS_ORIGINS holds '" + origin
                                + "', which is not an origin. Give a scheme and a host with no path, such as https://app.example.com.");
            }
        }
        return origins;
    }
}
