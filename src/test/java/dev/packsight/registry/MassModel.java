package dev.packsight.registry;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.numerics.Progress;
import dev.packsight.platform.Fingerprint;
import jakarta.validation.constraints.Min;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.springframework.stereotype.Component;

/** The smallest model that the registry can hold: it predicts a battery's tag `mass=<kg>` by the mean of those it saw. */
@Component
class MassModel extends ModelKind<MassModel.Options, MassModel.Artifact> {

    enum Conduct {
        NEVER_ENDS,
        CRASHES,
        OBJECTS
    }

    record Options(String method, @Min(0) Integer offsetKg, Conduct conduct) implements TrainingOptions {
        @Override
        public Options withDefaults() {
            return new Options(methodOrDefault(), Objects.requireNonNullElse(offsetKg, 0), null);
        }
    }

    record Artifact(double massKg) {}

    /** How many trainings are under way. */
    final AtomicInteger running = new AtomicInteger();

    MassModel() {
        super("mass", Options.class, Artifact.class, 1);
    }

    @Override
    public void check(Training<Options> training) {
        if (masses(training.batteries()).size() < 2) {
            throw new NotEnoughDataException("Two batteries with a mass are needed.");
        }
    }

    @Override
    public Trained<Artifact> train(Training<Options> training, Progress progress) {
        misbehave(training.options().conduct(), progress);
        Map<String, Double> masses = masses(training.batteries());
        double sum = masses.values().stream().mapToDouble(Double::doubleValue).sum();
        int offsetKg = training.options().withDefaults().offsetKg();
        Map<String, Double> heldOut = new HashMap<>();
        masses.forEach((id, mass) -> heldOut.put(id, Math.abs((sum - mass) / (masses.size() - 1) + offsetKg - mass)));
        Evaluation.Score score = new Evaluation.Score(
                "mean", Map.of("worstKg", Collections.max(heldOut.values()), "unknown", Double.NaN));
        return new Trained<>(
                new Artifact(sum / masses.size() + offsetKg),
                new Fingerprint().add(sum).hex(),
                new Evaluation("One battery left out", score, List.of()),
                Map.of("batteries", masses.size()),
                List.of(new InputRange("massKg", Collections.min(masses.values()), Collections.max(masses.values()))),
                masses.keySet(),
                heldOut,
                training.options().conduct() == Conduct.OBJECTS ? "It did not converge." : null);
    }

    @Override
    public Map<String, Double> errors(Artifact model, BatteryType type, List<Battery> batteries, Progress progress) {
        Map<String, Double> errors = masses(batteries);
        errors.replaceAll((id, mass) -> Math.abs(model.massKg() - mass));
        return errors;
    }

    private void misbehave(Conduct conduct, Progress progress) {
        running.incrementAndGet();
        try {
            while (conduct == Conduct.NEVER_ENDS) {
                progress.report(0.5);
                LockSupport.parkNanos(1_000_000);
            }
            if (conduct == Conduct.CRASHES) {
                throw new IllegalStateException("a secret of the code, thrown on purpose");
            }
        } finally {
            running.decrementAndGet();
        }
    }

    private static Map<String, Double> masses(List<Battery> batteries) {
        Map<String, Double> masses = new TreeMap<>();
        batteries.forEach(battery -> battery.tags().stream()
                .filter(tag -> tag.startsWith("mass="))
                .forEach(tag -> masses.put(battery.id(), Double.valueOf(tag.substring("mass=".length())))));
        return masses;
    }
}
