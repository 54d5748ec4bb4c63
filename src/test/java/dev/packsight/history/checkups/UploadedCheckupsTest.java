package dev.packsight.history.checkups;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.history.WriteOutcome;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UploadedCheckupsTest extends CheckupTest {

    @BeforeEach
    void createBattery() {
        createBatteries("pack", "{\"ratedCapacityAh\": 200}", "b");
    }

    @Test
    void readingsAreListedInOrderAndARepeatStoresNothing() {
        assertThat(write("b", false, onDay(30, 190), onDay(0, 198), onDay(0, 198)))
                .isEqualTo(new WriteOutcome(2, 1, 0, 0, List.of()));
        assertThat(write("b", false, onDay(0, 198), onDay(30, 190))).isEqualTo(new WriteOutcome(0, 2, 0, 0, List.of()));

        assertThat(figures("sohPercent")).containsExactly(99.0, 95.0);
        assertThat(listed("b"))
                .allMatch(checkup -> checkup.get("source").asString().equals("uploaded"));
        assertThat(api.list("/v1/batteries/b/checkups?limit=1")).isEqualTo(listed("b"));
        assertThat(api.list("/v1/batteries/b/checkups?source=charging")).isEmpty();
    }

    @Test
    void aContradictionIsRejectedUnlessItOverwrites() {
        write("b", false, onDay(0, 198));

        WriteOutcome refused = write("b", false, onDay(0, 180));

        assertThat(refused.rejected()).isEqualTo(1);
        assertThat(refused.contradictions().get(0)).contains("2026-06-01", "capacityAh is 180.0, but 198.0 is stored");
        assertThat(figures("capacityAh")).containsExactly(198.0);
        assertThat(write("b", true, onDay(0, 180)).stored()).isEqualTo(1);
        assertThat(figures("capacityAh")).containsExactly(180.0);
    }

    @Test
    void aStateOfHealthCanContradictACapacity() {
        write("b", false, onDay(0, 198));
        Reading lower = new Reading(onDay(0, 198).position(), null, 90.0, Conditions.UNKNOWN);

        assertThat(write("b", false, lower).rejected()).isEqualTo(1);
        write("b", true, lower);
        assertThat(figures("capacityAh")).containsExactly(180.0);
    }

    @Test
    void newFieldsMergeIn() {
        write("b", false, new Reading(new Position(null, null, 7, null, null), 190.0, null, Conditions.UNKNOWN));

        write(
                "b",
                false,
                new Reading(
                        new Position(MadeUpCharges.MONDAY, null, 7, null, null),
                        190.0,
                        null,
                        new Conditions(31.0, null, null, null, null)));

        assertThat(figures("temperatureC")).containsExactly(31.0);
        assertThat(listed("b").get(0).get("time").asString()).isEqualTo("2026-06-01T00:00:00Z");
    }

    @Test
    void storedCellsThatNeverCycleAreToldApartByAge() {
        Reading[] stored = IntStream.of(20, 0, 10)
                .mapToObj(days -> new Reading(
                        new Position(null, (double) days, null, 0.0, null), 200.0 - days, null, Conditions.UNKNOWN))
                .toArray(Reading[]::new);

        assertThat(write("b", false, stored).stored()).isEqualTo(3);
        assertThat(figures("ageDays")).containsExactly(0.0, 10.0, 20.0);
    }

    @Test
    void rowsOfOneUploadThatShareADayAreAllKept() {
        assertThat(write("b", false, onDay(0, 198), onDay(0, 197)).stored()).isEqualTo(2);
        assertThat(write("b", false, onDay(0, 198), onDay(0, 197)).duplicates()).isEqualTo(2);
        assertThat(figures("capacityAh")).containsExactly(198.0, 197.0);
    }

    @Test
    void anImpossibleReadingIsRejectedWithItsReason() {
        Position nowhere = new Position(null, null, null, null, null);

        WriteOutcome outcome = write(
                "b",
                false,
                onDay(0, 198_000),
                onDay(1, 0),
                new Reading(nowhere, 190.0, null, Conditions.UNKNOWN),
                new Reading(new Position(null, -3.0, null, null, null), 190.0, null, Conditions.UNKNOWN));

        assertThat(outcome.rejected()).isEqualTo(4);
        assertThat(String.join(" ", outcome.contradictions()))
                .contains("check the unit", "none of time", "ageDays is -3.0");
        assertThat(listed("b")).isEmpty();
    }

    @Test
    void theStartOfServiceTurnsAgeAndTimeIntoEachOther() {
        api.put("/v1/batteries/b", Map.of("type", "pack", "inServiceSince", "2026-05-01"))
                .ok();

        write(
                "b",
                false,
                onDay(0, 198),
                new Reading(new Position(null, 40.0, null, null, null), 196.0, null, Conditions.UNKNOWN));

        assertThat(figures("ageDays")).containsExactly(31.0, 40.0);
        assertThat(listed("b").get(1).get("time").asString()).isEqualTo("2026-06-10T00:00:00Z");
    }

    @Test
    void readingsCanBeDeleted() {
        write("b", false, onDay(0, 198), onDay(10, 197), onDay(20, 196));

        api.delete("/v1/batteries/b/checkups?from=2026-06-05&to=2026-06-15").ok();
        assertThat(figures("capacityAh")).containsExactly(198.0, 196.0);
        api.delete("/v1/batteries/b/checkups").ok();
        assertThat(listed("b")).isEmpty();
    }

    private List<Double> figures(String field) {
        return listed("b").stream()
                .map(checkup -> checkup.get(field).asDouble())
                .toList();
    }
}
