package dev.packsight.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Answer;
import dev.packsight.support.ServiceTest;
import java.util.List;
import org.junit.jupiter.api.Test;

class DashboardHeadersTest extends ServiceTest {

    @Test
    void theDashboardNeedsNoKeyAndAllowsNothingInlineOrFromOutside() {
        for (String path : List.of("/", "/index.html", "/dashboard/app.js")) {
            Answer answer = withKey(null).get(path);

            assertThat(answer.status()).as(path).isEqualTo(200);
            assertThat(answer.header("Content-Security-Policy"))
                    .as(path)
                    .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                    .doesNotContain("unsafe", "*", "http", "data:");
        }
    }
}
