package dev.packsight.fade.law;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.packsight.fade.mcmc.Family;
import java.util.List;
import java.util.stream.IntStream;

/** The two laws of fade. */
public enum Method {
    /** Calendar and cycling terms, a knee, and each battery's own effects. */
    @JsonProperty("default")
    DEFAULT,
    /** Equation 5 alone. */
    @JsonProperty("paper")
    PAPER;

    /** The names of the values in a draw. */
    public List<String> parameters() {
        return this == PAPER
                ? PaperLaw.PARAMETERS
                : Parameter.ALL.stream().map(parameter -> parameter.label).toList();
    }

    /** The family of a parameter's prior. */
    public String family(String parameter) {
        if (parameter.startsWith("epsilon")) {
            return Family.NORMAL.label();
        }
        return this == PAPER ? Family.GAMMA.label() : "log-normal";
    }

    Posterior posterior(List<Life> lives) {
        Anchor anchor = Anchor.of(lives);
        return this == PAPER ? new PaperPosterior(anchor) : new FleetPosterior(anchor);
    }

    /** One belief for each draw. */
    List<Belief> beliefs(double[][] draws, Life life) {
        double goldenRatio = (Math.sqrt(5) - 1) / 2;
        return IntStream.range(0, draws.length)
                .<Belief>mapToObj(i -> this == PAPER
                        ? new PaperBelief(draws[i], life)
                        : new FilteredBelief(draws[i], life, (i + 0.5) * goldenRatio % 1))
                .toList();
    }

    /** The law's own loss to time and to cycling, in that order, by a day after the last step. No reading counts. */
    double[] losses(double[] draw, Life life, Pace future, double day) {
        if (this == PAPER) {
            PaperLaw law = PaperLaw.of(draw);
            double dose =
                    new PaperBelief(draw, life).doseOn(day, law.dosePerCycle(future.stress()) * future.cyclesPerDay());
            return new double[] {0, Math.pow(dose, law.zeta())};
        }
        Wear wear = new Wear(draw);
        Walk walk = new Walk(wear, life, life.ageKnown() ? 0 : wear.get(Parameter.HEAD_START)).toEnd();
        double days = day - life.lastDay();
        return new double[] {
            wear.calendarLoss(walk.calendarDose + days * wear.calendarDosePerDay(future.stress())),
            wear.cyclingLoss(
                    walk.cyclingDose + days * future.cyclesPerDay() * wear.cyclingDosePerCycle(future.stress()))
        };
    }
}
