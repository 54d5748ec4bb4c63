package dev.packsight.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.support.Answer;
import dev.packsight.support.RawRequest;
import dev.packsight.support.ServiceTest;
import java.io.IOException;
import java.net.http.HttpRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MalformedRequestsTest extends ServiceTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/v1/batteries?tag=50%",
                "/v1/batteries?tag=%ff",
                "/v1/batteries/50%",
                "/v1/batteries/a%2Fb",
                "/v1/batteries/%ff"
            })
    void aUrlThatCannotBeDecodedIsAProblemOfTheClient(String url) throws IOException {
        try (RawRequest request = RawRequest.get(api, url)) {
            RawRequest.Reply reply = request.reply();

            assertThat(reply.status()).isEqualTo(400);
            assertThat(reply.text()).contains("application/problem+json", "URL-encode");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/xml", "text/html", "json", "text/csv;q=high"})
    void anAcceptHeaderThatCannotBeMetGetsJson(String accept) {
        createBatteries("cell", "{\"ratedCapacityAh\": 2}", "b");
        String route = "/v1/batteries/b/samples";
        Answer receipt = api.send(
                "POST", route, HttpRequest.BodyPublishers.ofString("elapsedS,voltageV\n0,3.7\n"), "Accept", accept);

        assertThat(receipt.ok().get("stored").asInt()).isOne();
        assertThat(receipt.header("Content-Type")).isEqualTo("application/json");
        assertThat(api.get(route, "Accept", accept).ok().get("items")).hasSize(1);
        assertThat(api.get("/v1/batteries/other", "Accept", accept).problem(404))
                .contains("other");
    }

    @Test
    void aBodyThatCannotBeReadIsExplainedWithoutTheParsersInnards() {
        assertThat(api.post("/v1/keys", "{\"role\": \"app\"").problem(400))
                .contains("line 1", "end-of-input")
                .doesNotContain("Source");
        assertThat(api.send("POST", "/v1/keys", HttpRequest.BodyPublishers.ofString("{}"), "Content-Type", "json")
                        .problem(415))
                .contains("application/json")
                .doesNotContain("null");
    }
}
