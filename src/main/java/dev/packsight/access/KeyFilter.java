package dev.packsight.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.packsight.platform.FleetKey;
import dev.packsight.platform.Problem;
import dev.packsight.platform.RequestContext;
import io.github.bucket4j.Bucket;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;

/** Finds the caller from the bearer key or token, and holds each key and each token's subject to its rate. */
final class KeyFilter extends OncePerRequestFilter {

    private static final String BEARER = "Bearer ";

    private final Fleets fleets;
    private final Tokens tokens;
    private final HandlerExceptionResolver problems;
    private final long requestsPerSecond;
    private final Cache<FleetKey, Bucket> allowances =
            Caffeine.newBuilder().expireAfterAccess(Duration.ofMinutes(1)).build();

    KeyFilter(Fleets fleets, Tokens tokens, HandlerExceptionResolver problems, long requestsPerSecond) {
        this.fleets = fleets;
        this.tokens = tokens;
        this.problems = problems;
        this.requestsPerSecond = requestsPerSecond;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            try {
                String secret = header.substring(BEARER.length()).strip();
                Optional<Caller> found =
                        tokens.takes(secret) ? Optional.of(bearerOf(secret, response)) : fleets.authenticate(secret);
                found.ifPresent(caller -> admit(caller, response));
            } catch (RuntimeException failure) {
                problems.resolveException(request, response, null, failure);
                return;
            }
        }
        chain.doFilter(request, response);
    }

    private Caller bearerOf(String token, HttpServletResponse response) {
        try {
            return tokens.authenticate(token);
        } catch (Problem refusal) {
            if (refusal.status() == HttpStatus.UNAUTHORIZED) {
                response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer error=\"invalid_token\"");
            }
            throw refusal;
        }
    }

    private void admit(Caller caller, HttpServletResponse response) {
        RequestContext.identify(caller.fleet(), caller.actor());
        if (requestsPerSecond > 0 && !allowance(caller).tryConsume(1)) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "1");
            throw new Problem(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "This key or token is past its limit of " + requestsPerSecond
                            + " requests a second. Try again in a second.");
        }
        SecurityContextHolder.getContext()
                .setAuthentication(UsernamePasswordAuthenticationToken.authenticated(caller, null, List.of()));
    }

    private Bucket allowance(Caller caller) {
        return allowances.get(
                new FleetKey(caller.fleet(), caller.keyId()),
                key -> Bucket.builder()
                        .addLimit(limit -> limit.capacity(requestsPerSecond)
                                .refillGreedy(requestsPerSecond, Duration.ofSeconds(1)))
                        .build());
    }
}
