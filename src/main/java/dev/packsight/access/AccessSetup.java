package dev.packsight.access;

import dev.packsight.platform.Problem;
import java.util.List;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Everything under /v1 needs a key. There are no sessions or cookies, hence nothing to forge a request with. */
@Configuration(proxyBeanMethods = false)
class AccessSetup implements WebMvcConfigurer {

    private static final String API = "/v1/**";

    static {
        SpringDocUtils.getConfig().addRequestWrapperToIgnore(Caller.class);
    }

    private final RouteGuard guard = new RouteGuard();
    private final HandlerExceptionResolver problems;

    AccessSetup(@Lazy @Qualifier("handlerExceptionResolver") HandlerExceptionResolver problems) {
        this.problems = problems;
    }

    @Bean
    SecurityFilterChain keysOnly(
            HttpSecurity http, Fleets fleets, @Value("${packsight.rate-limit}") long requestsPerSecond) {
        return http.securityMatcher(API)
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(
                        new KeyFilter(fleets, problems, requestsPerSecond), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests.anyRequest().authenticated())
                .exceptionHandling(failures -> failures.authenticationEntryPoint((request, response, cause) -> {
                    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                    problems.resolveException(
                            request,
                            response,
                            null,
                            new Problem(
                                    HttpStatus.UNAUTHORIZED,
                                    "The key is missing, unknown or revoked. Send the header Authorization: Bearer <key>."));
                }))
                .build();
    }

    @Bean
    RequestRejectedHandler unroutableRequests() {
        return (request, response, cause) -> problems.resolveException(
                request,
                response,
                null,
                Problem.badRequest(
                        "The path or a header holds characters that are not allowed. Ids may not contain / \\ ; % or control characters."));
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(guard).addPathPatterns(API);
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(guard);
    }
}
