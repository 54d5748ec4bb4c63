package dev.packsight.range;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.RecentBatteries;
import dev.packsight.catalog.Vehicle;
import dev.packsight.history.samples.Channel;
import dev.packsight.history.samples.SampleHistory;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.physics.RoadLoad;
import dev.packsight.platform.Instants;
import dev.packsight.platform.Warning;
import dev.packsight.range.model.Course;
import dev.packsight.range.model.Forecast;
import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.Plan;
import dev.packsight.range.model.Profile;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Tip;
import dev.packsight.registry.ModelRef;
import dev.packsight.registry.Models;
import dev.packsight.registry.Versioned;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Puts a plan to the right model, with what is known of the vehicle and its driver. */
@Service
public class Ranges {

    private static final Duration FRESH = Duration.ofDays(1);

    private final Models models;
    private final RangeKind kind;
    private final Profiles profiles;
    private final LatestReadings readings;
    private final RecentBatteries batteries;

    Ranges(Models models, RangeKind kind, Profiles profiles, LatestReadings readings, RecentBatteries batteries) {
        this.models = models;
        this.kind = kind;
        this.profiles = profiles;
        this.readings = readings;
        this.batteries = batteries;
    }

    /** How far the vehicle's usual driving goes on a full charge; nothing without a model or the figures for physics. */
    public Optional<FullRange> fullRange(Battery battery) {
        try {
            Optional<Versioned<RangeModel>> trained = models.find(kind, battery.type(), null);
            RangeModel model = trained.map(Versioned::model).orElseGet(() -> prior(battery));
            ModelRef ref = trained.map(Versioned::ref).orElse(null);
            Forecast forecast = new Forecaster(
                            model, profiles.of(batteries.battery(battery.fleet(), battery.id()), null, model, ref))
                    .forecast(new Plan(100, model.usualAmbientC(), 0, List.of()));
            return Optional.of(new FullRange(forecast.remainingRangeKm(), model.usualAmbientC(), ref));
        } catch (NotEnoughDataException noPhysics) {
            return Optional.empty();
        }
    }

    RangeAnswer predict(RecentBatteries.Revised vehicle, RangeRequest request, @Nullable Integer version) {
        Battery battery = vehicle.battery();
        List<Leg> legs = request.toLegs();
        List<Warning> warnings = new ArrayList<>();
        Optional<Versioned<RangeModel>> trained =
                version == null ? models.findRecent(kind, battery.type()) : models.find(kind, battery.type(), version);
        RangeModel model = trained.map(Versioned::model).orElseGet(() -> prior(battery));
        ModelRef ref = trained.map(Versioned::ref).orElse(null);
        if (ref == null) {
            warnings.add(Models.untrained(kind, battery.type(), "road-load physics answers"));
        }
        warnings.addAll(RangeWarnings.ofInputs(legs, model));
        Plan plan = new Plan(
                socPercent(vehicle, request, warnings),
                ambientC(vehicle, request, legs, model, warnings),
                request.reservePercent() == null ? 0 : request.reservePercent(),
                legs);
        Profile profile = profiles.of(vehicle, request.driver(), model, ref);
        if (request.driver() != null && profile.driverTrips() == 0) {
            warnings.add(new Warning(
                    "unknown-driver", "No trip names this driver, so the vehicle's usual driver is assumed."));
        }

        RangeWarnings.ofHealth(profile.sohPercent()).ifPresent(warnings::add);
        Forecaster forecaster = new Forecaster(model, profile);
        Forecast forecast = forecaster.forecast(plan);
        warnings.addAll(RangeWarnings.of(forecast, plan));
        Course course = forecast.course();
        return new RangeAnswer(
                forecast.arrivalSocPercent(),
                forecast.energyKwh(),
                forecast.remainingRangeKm(),
                forecast.probabilityOfArrival(),
                course == null ? List.of() : forecaster.legs(plan, course),
                course == null ? List.of() : Tip.of(forecaster, plan, course),
                new RangeAnswer.RangeBasis(
                        plan.socPercent(),
                        plan.ambientC(),
                        profile.vehicleTrips(),
                        profile.driverTrips(),
                        profile.sohPercent()),
                ref,
                warnings);
    }

    private RangeModel prior(Battery battery) {
        BatteryType type = battery.type();
        Vehicle vehicle = type.vehicle();
        if (vehicle == null || type.nominalVoltageV() == null) {
            throw new NotEnoughDataException(
                    ("The type '%s' has no trained range model, and lacks the %s that physics needs. Train one with"
                                    + " POST /v1/battery-types/%s/models/range, or add that to the type.")
                            .formatted(
                                    type.id(),
                                    vehicle != null
                                            ? "nominalVoltageV"
                                            : type.nominalVoltageV() != null
                                                    ? "vehicle"
                                                    : "vehicle and nominalVoltageV",
                                    type.id()));
        }
        RoadLoad roadLoad = new RoadLoad(
                vehicle.massKg(), vehicle.dragCoefficient(), vehicle.frontalAreaM2(), vehicle.rollingResistance());
        return RangeModel.prior(roadLoad, type.ratedCapacityAh(), type.nominalVoltageV());
    }

    private double socPercent(RecentBatteries.Revised vehicle, RangeRequest request, List<Warning> warnings) {
        if (request.socPercent() != null) {
            return request.socPercent();
        }
        return latest(vehicle, Channel.SOC_PERCENT, warnings)
                .orElseThrow(() -> new NotEnoughDataException(
                        "The battery '" + vehicle.battery().id()
                                + "' has no recent sample with a state of charge. Give socPercent in the request."));
    }

    private double ambientC(
            RecentBatteries.Revised vehicle,
            RangeRequest request,
            List<Leg> legs,
            RangeModel model,
            List<Warning> warnings) {
        if (request.ambientC() != null) {
            return request.ambientC();
        }
        if (!legs.isEmpty() && legs.stream().noneMatch(leg -> Double.isNaN(leg.ambientC()))) {
            return legs.get(legs.size() - 1).ambientC();
        }
        return latest(vehicle, Channel.AMBIENT_C, warnings).orElseGet(() -> {
            warnings.add(new Warning(
                    "ambient-assumed",
                    String.format(
                            Locale.ROOT,
                            "Neither the request nor a sample has an ambientC, so %.0f °C is assumed.",
                            model.usualAmbientC())));
            return model.usualAmbientC();
        });
    }

    private Optional<Double> latest(RecentBatteries.Revised vehicle, Channel channel, List<Warning> warnings) {
        Optional<SampleHistory.Reading> reading = readings.latest(vehicle, channel);
        reading.map(SampleHistory.Reading::time)
                .filter(time -> time.plus(FRESH).isBefore(Instants.now()))
                .ifPresent(time -> warnings.add(new Warning(
                        "old-reading",
                        channel.key() + " is that of the latest sample, from " + time
                                + ". Give it in the request if it has changed.")));
        return reading.map(SampleHistory.Reading::value);
    }
}
