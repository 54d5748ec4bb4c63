package dev.packsight.capacity;

import dev.packsight.capacity.model.CapacityModel;
import dev.packsight.capacity.model.Charge;
import dev.packsight.capacity.model.Clue;
import dev.packsight.capacity.model.Finding;
import dev.packsight.capacity.model.Signal;
import dev.packsight.history.samples.Channel;
import dev.packsight.platform.Warning;
import dev.packsight.registry.InputRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a user should know about a capacity estimate. */
final class CapacityWarnings {

    private CapacityWarnings() {}

    static List<Warning> of(CapacityModel model, RecordedCharge.Usable recording, Finding finding) {
        List<Warning> warnings = new ArrayList<>();
        for (Channel channel : recording.stuck()) {
            warnings.add(
                    new Warning("constant-channel", channel.key() + " is constant in this charge, so it is not used."));
        }
        missingChannels(model, recording).ifPresent(warnings::add);
        for (Clue clue : finding.beyondTraining()) {
            warnings.add(InputRange.warning("This charge's " + clue.label()
                    + " is outside what the model was trained on, so the interval is wider."));
        }
        new InputRange("capacityAh", model.classes().leastAh(), model.classes().greatestAh())
                .check(finding.capacityAh().value())
                .ifPresent(warnings::add);
        if (model.method() == CapacityModel.Method.DEFAULT) {
            ofFewBatteries(model).ifPresent(warnings::add);
        } else {
            warnings.addAll(ofNetworkAlone(model, recording.charge()));
        }
        return warnings;
    }

    static Optional<Warning> ofFewBatteries(CapacityModel model) {
        return model.lastCycles().size() > 1
                ? Optional.empty()
                : Optional.of(new Warning(
                        "one-battery",
                        "The model learned from one battery, so it cannot know how batteries differ. Train on more."));
    }

    private static Optional<Warning> missingChannels(CapacityModel model, RecordedCharge.Usable recording) {
        List<Signal> missing = model.signals().stream()
                .filter(signal -> !recording.samples().has(ChargeCutter.channel(signal)))
                .toList();
        if (missing.isEmpty()) {
            return Optional.empty();
        }
        String names = missing.stream().map(signal -> signal.clue().label()).collect(Collectors.joining(", "));
        String assumed = missing.contains(Signal.CURRENT) && model.method() == CapacityModel.Method.DEFAULT
                ? String.format(
                        Locale.ROOT,
                        " It assumes the type's usual current of %.3g A.",
                        model.grid().usualA())
                : "";
        return Optional.of(new Warning(
                "missing-channel", "This charge has no " + names + ", so the answer comes from the rest." + assumed));
    }

    private static List<Warning> ofNetworkAlone(CapacityModel model, Charge charge) {
        List<Warning> warnings = new ArrayList<>(
                List.of(
                        new Warning(
                                "uncalibrated-interval",
                                "The paper's method gives classes. Its interval only follows from them; the default's is calibrated.")));
        if (!model.grid().isWhole(charge)) {
            warnings.add(
                    new Warning(
                            "partial-charge",
                            "The paper's method compares whole charges, and this one begins or ends otherwise. The default takes any window."));
        }
        return warnings;
    }
}
