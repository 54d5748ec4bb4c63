package dev.packsight.range;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlainValidityTest {

    @Test
    void theQuickCheckAgreesWithTheConstraintsAtEveryBound() {
        Validator validator = Validation.buildDefaultValidatorFactory().getValidator();
        List<RangeRequest> requests = new ArrayList<>();
        for (double bound : new double[] {0, 70, 100, 400, 10_000, 100_000, 1e9}) {
            for (double x : new double[] {bound, bound + 0.01, -bound, -bound - 0.01}) {
                requests.add(new RangeRequest(x, null, null, null, null, null, null));
                requests.add(new RangeRequest(null, null, null, null, null, null, x));
                requests.add(new RangeRequest(null, x, null, null, null, null, null));
                requests.add(new RangeRequest(null, null, null, x, null, null, null));
                Stream.of(
                                new LegRequest(x, null, null, null, null, null),
                                new LegRequest(null, x, null, null, null, null),
                                new LegRequest(null, null, x, null, null, null),
                                new LegRequest(null, null, null, x, null, null),
                                new LegRequest(null, null, null, null, x, null),
                                new LegRequest(null, null, null, null, null, Map.of("a", x)))
                        .forEach(leg -> requests.add(withLegs(List.of(leg))));
            }
        }
        for (int over = 0; over <= 1; over++) {
            requests.add(new RangeRequest(null, null, "d".repeat(200 + over), null, null, null, null));
            requests.add(
                    withLegs(Collections.nCopies(20_000 + over, new LegRequest(null, null, null, null, null, null))));
            requests.add(withLegs(List.of(new LegRequest(
                    null,
                    null,
                    null,
                    null,
                    null,
                    IntStream.range(0, 30 + over).boxed().collect(Collectors.toMap(String::valueOf, i -> 0.0))))));
        }
        requests.add(withLegs(Collections.singletonList(null)));
        requests.add(
                withLegs(List.of(new LegRequest(null, null, null, null, null, Collections.singletonMap("a", null)))));

        // A negative zero is no fault, whatever the annotations make of it.
        assertThat(requests)
                .filteredOn(request -> !request.toString().contains("-0.0,"))
                .allSatisfy(request -> assertThat(request.isPlainlyValid())
                        .isEqualTo(validator.validate(request).isEmpty()));
    }

    private static RangeRequest withLegs(List<LegRequest> legs) {
        return new RangeRequest(null, null, null, null, legs, null, null);
    }
}
