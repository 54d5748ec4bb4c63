package dev.packsight.fade.law;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The middle of the data. Severity is sampled as the loss here, which the data pin down whatever the exponents and
 * activation energies are. That takes away the ridge on which the law's own parameters lie.
 *
 * @param days the typical age at a last reading
 * @param cycles the typical equivalent full cycles by then, among batteries that cycle
 * @param lossPercent the typical fall from the first reading to the last
 * @param unknownAgeShare the share of the batteries whose age is not known
 */
record Anchor(double days, double cycles, Stress stress, double lossPercent, double unknownAgeShare) {
    static Anchor of(List<Life> lives) {
        List<Life> cycled = lives.stream()
                .filter(life -> life.cyclesBefore(life.size()) > 0)
                .toList();
        List<Life> worn = cycled.isEmpty() ? lives : cycled;
        return new Anchor(
                typical(lives, Life::lastDay),
                typical(worn, life -> life.cyclesBefore(life.size())),
                new Stress(
                        mean(worn, Stress::temperatureC),
                        0,
                        mean(worn, Stress::chargeCRate),
                        mean(worn, Stress::dischargeCRate),
                        mean(lives, Stress::parkedSoc),
                        mean(worn, Stress::cyclingSoc),
                        mean(worn, Stress::depth)),
                typical(lives, life -> life.sohPercent()[0] - life.sohPercent()[life.size() - 1]),
                (double) lives.stream().filter(life -> !life.ageKnown()).count() / lives.size());
    }

    private static double typical(List<Life> lives, ToDoubleFunction<Life> figure) {
        return Math.exp(lives.stream()
                .mapToDouble(life -> Math.log(Math.max(0.1, figure.applyAsDouble(life))))
                .average()
                .orElse(0));
    }

    private static double mean(List<Life> lives, ToDoubleFunction<Stress> figure) {
        return lives.stream()
                .mapToDouble(life -> figure.applyAsDouble(life.usual().stress()))
                .average()
                .orElse(0);
    }
}
