package dev.packsight.access;

import dev.packsight.platform.Problem;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;

/** Holds every route to its role and a limited key to its batteries, and hands the caller to the controller. */
final class RouteGuard implements HandlerInterceptor, HandlerMethodArgumentResolver {

    private static final String ONE_BATTERY = "/v1/batteries/{id}";

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod route) {
            Caller caller = caller();
            checkRole(caller, route);
            checkBatteries(caller, route, request);
        }
        return true;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Caller.class;
    }

    @Override
    public Caller resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        return caller();
    }

    private static void checkRole(Caller caller, HandlerMethod route) {
        Allow allow = route.hasMethodAnnotation(Allow.class)
                ? route.getMethodAnnotation(Allow.class)
                : route.getBeanType().getAnnotation(Allow.class);
        Role needed = allow == null ? Role.OPERATOR : allow.value();
        if (!caller.role().includes(needed)) {
            throw Problem.forbidden("A key with the role %s may not call this route. Use one with the role %s."
                    .formatted(caller.role().label(), needed.label()));
        }
    }

    private static void checkBatteries(Caller caller, HandlerMethod route, HttpServletRequest request) {
        if (caller.batteries() == null) {
            return;
        }
        if (String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE))
                        .startsWith(ONE_BATTERY)
                && request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) instanceof Map<?, ?> path) {
            caller.checkBattery(String.valueOf(path.get("id")));
        } else if (!route.hasMethodAnnotation(ChecksBatteries.class)) {
            throw Problem.forbidden(
                    "This key is limited to named batteries, and this route concerns the whole fleet. Use a key without that limit.");
        }
    }

    private static Caller caller() {
        return Caller.current()
                .orElseThrow(() -> new IllegalStateException("A route under /v1 was reached without a key"));
    }
}
