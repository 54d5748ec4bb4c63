package dev.packsight.charging;

import dev.packsight.catalog.RecentBatteries;
import dev.packsight.numerics.Decimals;
import dev.packsight.numerics.Estimate;
import dev.packsight.platform.Warning;
import dev.packsight.range.LatestReadings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.springframework.stereotype.Service;

/** Answers how long a charge takes. */
@Service
class ChargeTimes {
    private final ChargingModels models;
    private final LatestReadings readings;

    ChargeTimes(ChargingModels models, LatestReadings readings) {
        this.models = models;
        this.readings = readings;
    }

    ChargingAnswer predict(RecentBatteries.Revised vehicle, ChargingRequest request) {
        List<Warning> warnings = new ArrayList<>();
        double from = readings.socPercent(vehicle, request.socPercent(), warnings);
        double to = Math.max(from, request.targetPercent());
        ChargingModel model = models.of(vehicle);
        double temperatureC = request.temperatureC() != null
                ? request.temperatureC()
                : readings.temperatureC(vehicle).orElseGet(model::usualTemperatureC);
        Supply supply = Objects.requireNonNullElse(request.supply(), model.supplyOf(request.chargerKw()));
        ChargeCurve curve = model.at(request.chargerKw(), supply, temperatureC);
        if (to == from) {
            warnings.add(new Warning(
                    "already-charged",
                    "The state of charge is at or above the target, so there is nothing to charge."));
        }
        warning(model, supply, curve.isAssumed(from, to)).ifPresent(warnings::add);
        Estimate energyKwh = curve.energyKwh(from, to);
        return new ChargingAnswer(
                curve.durationS(from, to),
                energyKwh,
                energyKwh.map(kwh -> Decimals.round(kwh / curve.efficiency(), 3)),
                DoubleStream.iterate(from, soc -> soc < to + 1, soc -> Math.floor(soc) + 1)
                        .map(soc -> Math.min(soc, to))
                        .distinct()
                        .mapToObj(soc -> new ChargingAnswer.ChargingPoint(soc, Decimals.round(curve.powerKw(soc), 3)))
                        .toList(),
                new ChargingAnswer.ChargingBasis(
                        from,
                        Double.isNaN(temperatureC) ? null : temperatureC,
                        supply,
                        model.ownCharges(),
                        model.peerCharges()),
                null,
                warnings);
    }

    /** What a charge's time rests on, where that is not the vehicle's or its type's own charges. */
    static Optional<Warning> warning(ChargingModel model, Supply supply, boolean isAssumed) {
        if (model.ownCharges() + model.peerCharges() == 0 || (supply == Supply.DC && !model.hasSeenFastCharges())) {
            return Optional.of(
                    new Warning(
                            "untrained-prior",
                            "No " + (supply == Supply.DC ? "fast " : "")
                                    + "charge of this vehicle or its type has been seen, so a typical car's charging curve answers. Upload a charge, or give the type its charging limits."));
        }
        return isAssumed
                ? Optional.of(
                        new Warning(
                                "unseen-charging",
                                "No charge has been seen at this power, temperature or state of charge. The interval allows for what is assumed; the type's charging limits would narrow it."))
                : Optional.empty();
    }
}
