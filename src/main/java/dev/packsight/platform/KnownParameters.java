package dev.packsight.platform;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.util.UriComponentsBuilder;

/**
 * Refuses a query parameter that the route does not declare, and an empty one on a DELETE, where a slip in a bound
 * would otherwise take everything. A route that is handed the raw request checks its query itself.
 */
@Component
class KnownParameters implements HandlerInterceptor, WebMvcConfigurer {

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        // After the checks of access.
        registry.addInterceptor(this).addPathPatterns("/v1/**").order(1);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        String query = request.getQueryString();
        if (query != null
                && handler instanceof HandlerMethod route
                && !List.of(route.getMethod().getParameterTypes()).contains(HttpServletRequest.class)) {
            Set<String> known = declaredBy(route.getMethod());
            UriComponentsBuilder.newInstance()
                    .query(query)
                    .build()
                    .getQueryParams()
                    .forEach((name, values) -> {
                        if (!known.contains(name)) {
                            throw Problem.badRequest("Unknown parameter '%s'. This route takes %s."
                                    .formatted(name, known.isEmpty() ? "none" : String.join(", ", known)));
                        }
                        if (values.stream().anyMatch(value -> value != null && value.contains("%00"))) {
                            throw Problem.badRequest("The parameter '" + name + "' holds a NUL character. Remove it.");
                        }
                        if (request.getMethod().equals("DELETE") && !StringUtils.hasText(request.getParameter(name))) {
                            throw Problem.badRequest("The parameter '" + name
                                    + "' is empty. Give it a value, or leave it out to delete without that bound.");
                        }
                        if (values.size() > 1) {
                            throw Problem.badRequest("The parameter '" + name + "' is given twice. Give it once.");
                        }
                    });
        }
        return true;
    }

    private static Set<String> declaredBy(Method route) {
        Set<String> names = new TreeSet<>();
        for (var parameter : route.getParameters()) {
            if (parameter.isAnnotationPresent(RequestParam.class)) {
                names.add(parameter.getName());
            } else if (parameter.isAnnotationPresent(ParameterObject.class)
                    || parameter.getType().isAnnotationPresent(ParameterObject.class)) {
                Arrays.stream(parameter.getType().getRecordComponents())
                        .map(RecordComponent::getName)
                        .forEach(names::add);
            }
        }
        return names;
    }
}
