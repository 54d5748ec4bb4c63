package dev.packsight.access;

import dev.packsight.platform.Problem;
import java.util.List;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.config.observation.SecurityObservationSettings;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Everything under /v1 needs a key or a token, and all of the actuator but the probes needs the owner's key. There are no sessions or cookies, hence nothing to forge a request with. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(IssuerSettings.class)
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
            HttpSecurity http, Fleets fleets, Tokens tokens, @Value("${packsight.rate-limit}") long requestsPerSecond) {
        PathPatternRequestMatcher.Builder paths = PathPatternRequestMatcher.withDefaults();
        RequestMatcher api = paths.matcher(API);
        RequestMatcher actuator = paths.matcher("/actuator/**");
        RequestMatcher probes = paths.matcher("/actuator/health/**");
        return http.securityMatcher(
                        request -> api.matches(request) || (actuator.matches(request) && !probes.matches(request)))
                .csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterBefore(
                        new KeyFilter(fleets, tokens, problems, requestsPerSecond), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests.requestMatchers(api)
                        .authenticated()
                        .anyRequest()
                        .access((authentication, request) -> new AuthorizationDecision(
                                Caller.current().filter(Caller::isOwner).isPresent())))
                .exceptionHandling(
                        failures -> failures.authenticationEntryPoint((request, response, cause) -> {
                                    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                                    problems.resolveException(
                                            request,
                                            response,
                                            null,
                                            new Problem(
                                                    HttpStatus.UNAUTHORIZED,
                                                    "The key is missing, unknown or revoked. Send the header Authorization: Bearer <key>."));
                                })
                                .accessDeniedHandler(
                                        (request, response, cause) -> problems.resolveException(
                                                request,
                                                response,
                                                null,
                                                Problem.forbidden(
                                                        "Only the owner's key (PACKSIGHT_ADMIN_KEY) reads the metrics, which cover all fleets."))))
                .build();
    }

    /** Timing each security filter would cost more than the filters do. */
    @Bean
    SecurityObservationSettings untimedFilters() {
        return SecurityObservationSettings.noObservations();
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
