package dev.packsight.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Example;
import dev.packsight.support.ServiceTest;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** RouteMatrix tries every route of the OpenAPI description. This shows that the service has no other. */
class NoHiddenRouteTest extends ServiceTest {

    private static final Pattern OPEN =
            Pattern.compile("\\w+ (/error|/v3/api-docs.*|/swagger-ui.html|/actuator/health(/\\*\\*)?)");

    @Autowired
    private List<HandlerMapping> mappings;

    @Autowired
    private ServletContext servlets;

    @Test
    void everyRouteThatIsServedIsDescribedOrMeantToBeOpen() {
        Set<String> served = new TreeSet<>();
        for (HandlerMapping mapping : mappings) {
            if (mapping instanceof RequestMappingInfoHandlerMapping routes) {
                served.addAll(routesOf(routes));
            } else if (mapping instanceof AbstractUrlHandlerMapping pages) {
                assertThat(pages.getHandlerMap().values())
                        .as("files and redirects")
                        .allMatch(page -> page instanceof ResourceHttpRequestHandler
                                || page instanceof ParameterizableViewController);
            } else {
                assertThat(mapping)
                        .isInstanceOfSatisfying(
                                RouterFunctionMapping.class,
                                functions -> assertThat(functions.getRouterFunction())
                                        .isNull());
            }
        }
        served.removeIf(OPEN.asMatchPredicate());
        Set<String> described = new TreeSet<>();
        Example.of(withKey(null)).forEach(example -> described.add(example.route()));

        assertThat(servlets.getServletRegistrations()).containsOnlyKeys("dispatcherServlet");
        assertThat(served).containsAll(described).hasSizeGreaterThan(40);
        served.removeAll(described);
        assertThat(served).containsExactly("GET /actuator", "GET /actuator/prometheus");
        for (String path : List.of("/actuator", "/actuator/prometheus", "/actuator/%70rometheus")) {
            withKey(null).get(path).problem(401);
            assertThat(api.get(path).problem(403)).contains("owner");
            assertThat(withKey(OWNER_KEY).get(path).status()).isEqualTo(200);
        }
    }

    private static List<String> routesOf(RequestMappingInfoHandlerMapping mapping) {
        List<String> routes = new ArrayList<>();
        mapping.getHandlerMethods().keySet().forEach(route -> {
            Set<?> methods = route.getMethodsCondition().getMethods();
            for (Object method : methods.isEmpty() ? Set.of("ANY") : methods) {
                route.getPatternValues().forEach(path -> routes.add(method + " " + path));
            }
        });
        return routes;
    }
}
