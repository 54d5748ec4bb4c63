package dev.packsight.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Each case is one edit of the service's own description: a place, and its new value unless it is removed. */
class BreakingChangesTest {

    private static final JsonNode DESCRIPTION = JsonMapper.shared().readTree(ContractTest.DESCRIPTION);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1v1~1jobs                                           |                     | GET /v1/jobs is removed
            /paths/~1v1~1keys/post                                      |                     | POST /v1/keys is removed
            /paths/~1v1~1keys/post/operationId                          | makeKey             | operationId
            /paths/~1v1~1keys/post/responses/201                        |                     | status 201 is removed
            /paths/~1v1~1keys/post/security                             | [{other: []}]       | other credentials
            /paths/~1v1~1keys/get/parameters                            | []                  | parameter limit is removed
            /paths/~1v1~1keys/get/parameters/0/required                 | true                | is now required
            /paths/~1v1~1keys/get/parameters/0/in                       | header              | is removed
            /paths/~1v1~1keys/get/parameters/0/schema/type              | boolean             | changed its type
            /paths/~1v1~1keys/get/parameters/- | {name: a, in: query, required: true}         | parameter a is now required
            /paths/~1v1~1keys/get/requestBody                           | {required: true}    | body is now required
            /paths/~1v1~1samples/post/requestBody/content/multipart~1form-data |              | form-data is removed
            /components/securitySchemes/key/scheme                      | basic               | changed its scheme
            Job/properties/progress                                     |                     | $.items[].progress is removed
            Job/properties/id/type                                      | integer             | changed its type
            Job/properties/version/format                               | int64               | changed its format
            Job/properties/state/enum                                   | [queued, running]   | lost the value "failed"
            Estimate/properties/low                                     |                     | $.arrivalSocPercent.low is removed
            RangeAnswer/properties/energyKwh                            | {type: number}      | energyKwh changed its type
            LegRequest/properties/climbM                                |                     | $.legs[].climbM is removed
            RangeRequest/required                                       | [driver]            | $.driver is now required
            RangeRequest/properties/socPercent/maximum                  | 99                  | tighter maximum
            RangeRequest/properties/socPercent/exclusiveMinimum         | 0                   | tighter exclusiveMinimum
            RangeRequest/properties/legs/minItems                       | 1                   | tighter minItems
            RangeRequest/properties/driver/pattern                      | d-.*                | changed its pattern
            RangeRequest/properties/driver/enum                         | [a]                 | is now limited
            NewKey/properties/role/enum                                 | [admin]             | lost the value "app"
            """)
    void theseBreakAClient(String place, String value, String finding) {
        assertThat(BreakingChanges.between(DESCRIPTION, edited(place, value)))
                .anySatisfy(change -> assertThat(change).contains(finding));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /paths/~1v1~1new                            | {get: {operationId: added}}
            /paths/~1v1~1keys/post/summary              | Reworded
            /paths/~1v1~1keys/post/responses/409        | {description: Added}
            /paths/~1v1~1keys/post/requestBody/required | false
            /paths/~1v1~1keys/post/security             | [{key: []}, {token: []}]
            /paths/~1v1~1keys/get/parameters/-          | {name: a, in: query}
            Job/properties/added                        | {type: string}
            Job/properties/state/enum/-                 | paused
            Job/required                                | [id]
            Job/properties/progress/maximum             | 1
            RangeRequest/properties/added               | {type: string}
            RangeRequest/properties/socPercent/maximum  | 105
            RangeRequest/properties/socPercent/minimum  |
            NewKey/properties/name/minLength            | 0
            NewKey/required                             |
            """)
    void theseDoNot(String place, String value) {
        assertThat(BreakingChanges.between(DESCRIPTION, edited(place, value))).isEmpty();
    }

    @Test
    void aSchemaMayBeRenamedAndMayHoldItself() {
        JsonNode nested = edited("Job/properties/parent", "{$ref: '#/components/schemas/Job'}");
        JsonNode renamed = JsonMapper.shared()
                .readTree(nested.toString().replace("/Job\"", "/Task\"").replace("\"Job\":", "\"Task\":"));

        assertThat(BreakingChanges.between(nested, renamed)).isEmpty();
    }

    @Test
    void anAnswersPromisedFieldMayNotBecomeOptional() {
        assertThat(BreakingChanges.between(edited("Job/required", "[id]"), DESCRIPTION))
                .isNotEmpty()
                .allMatch(change -> change.endsWith(".id may now be absent"));
    }

    private static JsonNode edited(String place, String yaml) {
        JsonNode copy = DESCRIPTION.deepCopy();
        JsonPointer pointer = JsonPointer.compile(place.startsWith("/") ? place : "/components/schemas/" + place);
        JsonNode parent = copy.at(pointer.head());
        String name = pointer.last().getMatchingProperty();
        if (yaml == null) {
            assertThat(((ObjectNode) parent).remove(name)).as(place).isNotNull();
        } else if (parent instanceof ArrayNode items) {
            items.add(new YAMLMapper().readTree(yaml));
        } else {
            ((ObjectNode) parent).set(name, new YAMLMapper().readTree(yaml));
        }
        return copy;
    }
}
