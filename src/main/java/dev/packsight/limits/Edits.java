package dev.packsight.limits;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Type;
import java.time.Duration;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * A PUT or a DELETE of a battery waits for any upload to it, and holds a connection while it does. They take turns, so
 * that most wait without one. A PUT joins once its body has come.
 */
@ControllerAdvice
class Edits extends RequestBodyAdviceAdapter implements HandlerInterceptor, WebMvcConfigurer {

    private final Gate gate = new Gate("changes and deletions", 6, 240, Duration.ofMinutes(3));

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        // After the checks of access.
        registry.addInterceptor(this)
                .addPathPatterns("/v1/batteries/**", "/v1/battery-types/**")
                .order(2);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getMethod().equals("DELETE")) {
            RequestTurn.take(gate);
        }
        return true;
    }

    @Override
    public boolean supports(
            MethodParameter parameter, Type target, Class<? extends HttpMessageConverter<?>> converter) {
        return parameter.hasMethodAnnotation(PutMapping.class);
    }

    @Override
    public Object afterBodyRead(
            Object body,
            HttpInputMessage message,
            MethodParameter parameter,
            Type target,
            Class<? extends HttpMessageConverter<?>> converter) {
        RequestTurn.take(gate);
        return body;
    }
}
