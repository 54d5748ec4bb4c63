package dev.packsight.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A feed that is sent one message at a time, in any order, ends with the history of one file. */
class AnyMessageOrderTest extends UploadTest {

    /** In each, a positive current or power discharges, and no single message shows that. */
    enum Feed {
        CURRENT_AND_SOC(row -> List.of("{'ts': '%s', 'soc': %s, 'bms_current': %s}"
                .formatted(row.time(), Math.rint(row.socPercent()), -row.currentA()))),
        OUR_OWN_NAMES(row -> List.of("{'time': '%s', 'socPercent': %s, 'currentA': %s, 'voltageV': %s, 'speedKmh': %s}"
                .formatted(row.time(), row.socPercent(), -row.currentA(), row.voltageV(), row.speedKmh()))),
        POWER_ALONE(row -> List.of("{'time': '%s', 'soc': %s, 'battery_power_kw': %s}"
                .formatted(row.time(), row.socPercent(), -0.36 * row.currentA()))),
        ONE_SIGNAL_A_MESSAGE(row -> List.of(
                "{'createdAt': '%s', 'data': [{'key': 'Soc', 'value': {'doubleValue': %s}}]}"
                        .formatted(row.time(), row.socPercent()),
                "{'createdAt': '%s', 'data': [{'key': 'PackCurrent', 'value': {'doubleValue': %s}}]}"
                        .formatted(row.time(), -row.currentA())));

        @SuppressWarnings("ImmutableEnumChecker") // the functions have no state
        private final Function<Journey, List<String>> messages;

        Feed(Function<Journey, List<String>> messages) {
            this.messages = messages;
        }

        List<String> messages() {
            return Journey.ROWS.stream()
                    .flatMap(row -> messages.apply(row).stream())
                    .map(text -> text.replace('\'', '"'))
                    .toList();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "CURRENT_AND_SOC,0",
        "CURRENT_AND_SOC,1",
        "OUR_OWN_NAMES,0",
        "OUR_OWN_NAMES,2",
        "POWER_ALONE,0",
        "ONE_SIGNAL_A_MESSAGE,0",
        "ONE_SIGNAL_A_MESSAGE,3"
    })
    void singleMessagesSettleTheSign(Feed feed, int shuffleSeed) {
        String whole = battery(CAR);
        upload(whole, String.join("\n", feed.messages()));
        assertThat(values(whole, "currentA")).isEqualTo(Journey.column(Journey::currentA));

        String live = battery(CAR);
        List<String> messages = new ArrayList<>(feed.messages());
        if (shuffleSeed > 0) {
            Collections.shuffle(messages, new Random(shuffleSeed));
        }
        assertThat(messages.stream().flatMap(message -> codes(upload(live, message)).stream()))
                .contains("sign-settled");
        assertThat(export(live)).isEqualTo(export(whole));
        assertThat(list(live, "segments"))
                .isEqualTo(list(whole, "segments"))
                .anyMatch(segment -> segment.get("kind").asString().equals("charge"));
        assertThat(counts(upload(live, messages.get(0)))).containsExactly(1, 0, 1, 0);
    }

    @Test
    void aFeedWithTheAssumedSignIsLeftAsItIs() {
        String car = battery(CAR);
        List<List<String>> codes = Journey.ROWS.subList(0, 20).stream()
                .map(row -> codes(upload(
                        car, "time,soc,current\n" + row.time() + "," + row.socPercent() + "," + row.currentA() + "\n")))
                .toList();
        assertThat(codes).startsWith(List.of("sign-assumed")).endsWith(List.of());
        assertThat(values(car, "currentA"))
                .isEqualTo(Journey.column(Journey::currentA).subList(0, 20));
    }

    @Test
    void theUsersWordCorrectsOnlyWhatWasAssumed() {
        String car = battery(CAR);
        upload(car, "utc,soc,power,current\n2026-07-01T08:00:00Z,80,3,10\n");
        upload(car, "time,current\n2026-07-01T09:00:00Z,20\n");
        String stated = "time,current\n2026-07-01T09:00:10Z,30\n";
        assertThat(codes(send(car, "?currentSign=dischargePositive&dryRun", stated)
                        .ok()))
                .contains("sign-settled");
        assertThat(values(car, "currentA")).containsExactly(-10.0, 20.0);
        send(car, "?currentSign=dischargePositive", stated).ok();
        assertThat(values(car, "currentA")).containsExactly(-10.0, -20.0, -30.0);
    }

    @Test
    void anotherLoggersSignLeavesAssumedRowsAlone() {
        String car = battery(CAR);
        upload(car, "time,currentA\n2026-06-30T08:00:00Z,20\n");
        upload(
                car,
                Journey.table("time,soc,Pack current", row -> List.of(row.time(), row.socPercent(), -row.currentA())));
        assertThat(values(car, "currentA")).startsWith(20.0, -25.0);
    }
}
