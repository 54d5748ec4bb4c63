package dev.packsight.health.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.packsight.registry.ModelRef;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EndingsTest {
    private static final ModelRef TRAINED = new ModelRef("fade", 1);

    @Test
    void theLifeModelLeadsWhereItSharpensTheFadeModelOrThatIsUntrained() {
        Ending fade = ending("fade", TRAINED, 1000, 3000);

        assertThat(Endings.leading(fade, ending("life", TRAINED, 1500, 1900)).source())
                .isEqualTo("life");
        assertThat(Endings.leading(fade, ending("life", TRAINED, 100, 4000)).source())
                .isEqualTo("fade");
        assertThat(Endings.leading(ending("prior", null, 1000, 1100), ending("life", TRAINED, 100, 900))
                        .source())
                .isEqualTo("life");
        assertThat(Endings.leading(ending("prior", null, -90, -10), ending("life", TRAINED, 0, 0))
                        .source())
                .isEqualTo("prior");
    }

    @Test
    void aLifeModelThatContradictsTheFadeModelIsNamedAndNotFollowed() {
        Ending fade = ending("fade", TRAINED, 1000, 3000);
        Ending life = ending("life", TRAINED, 200, 400);

        assertThat(Endings.leading(fade, life)).isSameAs(fade);
        assertThat(Endings.disagreement(fade, life))
                .get()
                .asString()
                .contains("the fade model leaves it 5.5 years", "the life model 10 months");
        assertThat(Endings.disagreement(fade, ending("life", TRAINED, 1500, 1900)))
                .isEmpty();
    }

    private static Ending ending(String source, ModelRef model, double fromDays, double toDays) {
        double[] left = IntStream.range(0, 401)
                .mapToDouble(i -> fromDays + (toDays - fromDays) * i / 400)
                .toArray();
        return new Ending(source, model, left, null, 1000, 1.0, null, null, true);
    }
}
