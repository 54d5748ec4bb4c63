package dev.packsight.platform;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.accept.ContentNegotiationStrategy;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * The API answers in JSON where it has nothing that the client accepts. A 406 would come after the route has run, and
 * so would pass off a change that was stored as refused.
 */
@Component
class JsonFallback implements WebMvcConfigurer {
    private static final MediaType LAST_CHOICE = MediaType.parseMediaType("application/json;q=0.001");

    private final ContentNegotiationStrategy byHeader = new HeaderContentNegotiationStrategy();

    @Override
    public void configureContentNegotiation(ContentNegotiationConfigurer negotiation) {
        negotiation.strategies(List.of(this::accepted));
    }

    private List<MediaType> accepted(NativeWebRequest request) throws HttpMediaTypeNotAcceptableException {
        if (request.getHeader(HttpHeaders.ACCEPT) == null || !isForApi(request)) {
            return byHeader.resolveMediaTypes(request);
        }
        try {
            List<MediaType> types = new ArrayList<>(byHeader.resolveMediaTypes(request));
            if (types.stream().noneMatch(type -> type.includes(MediaType.APPLICATION_JSON))) {
                types.add(LAST_CHOICE);
            }
            return types;
        } catch (HttpMediaTypeNotAcceptableException malformed) {
            return List.of(MediaType.APPLICATION_JSON);
        }
    }

    private static boolean isForApi(NativeWebRequest request) {
        return request.getNativeRequest() instanceof HttpServletRequest http
                && http.getServletPath().startsWith("/v1/");
    }
}
