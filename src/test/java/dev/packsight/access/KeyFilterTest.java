package dev.packsight.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.platform.Problem;
import dev.packsight.support.ServiceTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.core.context.SecurityContextHolder;

class KeyFilterTest extends ServiceTest {

    @Autowired
    private Fleets fleets;

    @AfterEach
    void forgetCaller() {
        SecurityContextHolder.clearContext();
    }

    @Test
    void aKeyPastItsRateIsToldWhenToComeBackWhileOthersAreServed() throws Exception {
        KeyFilter filter = filter(1);
        List<MockHttpServletResponse> answers = new ArrayList<>();
        for (int request = 0; request < 20; request++) {
            answers.add(send(filter, api.key()));
        }

        assertThat(answers.get(0).getStatus()).isEqualTo(200);
        assertThat(answers)
                .anyMatch(answer -> answer.getStatus() == 429 && "1".equals(answer.getHeader("Retry-After")));
        assertThat(send(filter, OWNER_KEY).getStatus()).isEqualTo(200);
    }

    @Test
    void zeroTurnsTheLimitOff() throws Exception {
        KeyFilter filter = filter(0);
        for (int request = 0; request < 20; request++) {
            assertThat(send(filter, api.key()).getStatus()).isEqualTo(200);
        }
    }

    private KeyFilter filter(int requestsPerSecond) {
        return new KeyFilter(
                fleets,
                (request, response, handler, failure) -> {
                    response.setStatus(((Problem) failure).status().value());
                    return null;
                },
                requestsPerSecond);
    }

    private static MockHttpServletResponse send(KeyFilter filter, String key) throws Exception {
        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/v1/batteries");
        request.addHeader("Authorization", "Bearer " + key);
        MockHttpServletResponse response = new MockHttpServletResponse();
        filter.doFilter(request, response, new MockFilterChain());
        return response;
    }
}
