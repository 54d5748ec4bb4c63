package dev.packsight.range;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.catalog.RecentBatteries;
import dev.packsight.catalog.Vehicle;
import dev.packsight.history.samples.Channel;
import dev.packsight.numerics.NotEnoughDataException;
import dev.packsight.physics.RoadLoad;
import dev.packsight.platform.Warning;
import dev.packsight.range.model.Course;
import dev.packsight.range.model.Forecast;
import dev.packsight.range.model.Forecaster;
import dev.packsight.range.model.Leg;
import dev.packsight.range.model.Plan;
import dev.packsight.range.model.Profile;
import dev.packsight.range.model.RangeModel;
import dev.packsight.range.model.Tip;
import dev.packsight.range.model.Transition;
import dev.packsight.registry.ModelRef;
import dev.packsight.registry.Models;
import dev.packsight.registry.Versioned;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Puts a plan to the right model, with what is known of the vehicle and its driver. */
@Service
public class Ranges {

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

    /** The request as a plan for this vehicle, for those who ask more of it than its end. */
    @API(status = INTERNAL)
    public PlannedTrip plan(RecentBatteries.Revised vehicle, RangeRequest request, @Nullable Integer version) {
        return plan(vehicle, request, RequestedLegs.of(request), version);
    }

    RangeAnswer predict(
            RecentBatteries.Revised vehicle, RangeRequest request, RequestedLegs legs, @Nullable Integer version) {
        PlannedTrip trip = plan(vehicle, request, legs, version);
        Forecaster forecaster = trip.forecaster();
        Plan plan = trip.plan();
        Forecast forecast = forecaster.forecast(plan);
        List<Warning> warnings = new ArrayList<>(trip.warnings());
        warnings.addAll(RangeWarnings.of(forecast, plan));
        Course course = forecast.course();
        return new RangeAnswer(
                forecast.arrivalSocPercent(),
                forecast.energyKwh(),
                forecast.remainingRangeKm(),
                forecast.probabilityOfArrival(),
                course == null ? Double.valueOf(plan.reservePercent()) : forecaster.requiredSocPercent(plan, course),
                course == null ? List.of() : forecaster.legs(plan, course),
                request.route() == null
                        ? null
                        : plan.legs().stream().map(RouteLeg::of).toList(),
                course == null ? List.of() : Tip.of(forecaster, plan, course),
                trip.basis(),
                trip.model(),
                warnings);
    }

    private PlannedTrip plan(
            RecentBatteries.Revised vehicle, RangeRequest request, RequestedLegs requested, @Nullable Integer version) {
        Battery battery = vehicle.battery();
        List<Warning> warnings = new ArrayList<>(requested.warnings());
        Optional<Versioned<RangeModel>> trained =
                version == null ? models.findRecent(kind, battery.type()) : models.find(kind, battery.type(), version);
        RangeModel model = trained.map(Versioned::model).orElseGet(() -> prior(battery));
        ModelRef ref = trained.map(Versioned::ref).orElse(null);
        if (ref == null) {
            warnings.add(Models.untrained(kind, battery.type(), "road-load physics answers"));
        }
        warnings.addAll(RangeWarnings.ofInputs(requested.legs(), model));
        double socPercent = readings.socPercent(vehicle, request.socPercent(), warnings);
        double ambientC = ambientC(vehicle, request, requested.legs(), model, warnings);
        Profile profile = profiles.of(vehicle, request.driver(), model, ref);
        if (request.driver() != null && profile.driverTrips() == 0) {
            warnings.add(new Warning(
                    "unknown-driver", "No trip names this driver, so the vehicle's usual driver is assumed."));
        }
        RangeWarnings.ofHealth(profile.sohPercent()).ifPresent(warnings::add);
        Forecaster forecaster = new Forecaster(model, profile);
        Plan plan = new Plan(
                socPercent,
                ambientC,
                request.reservePercent() == null ? 0 : request.reservePercent(),
                requested.drivenBy(forecaster.recent(), warnings),
                massRatio(battery.type(), model, request.payloadKg(), warnings),
                requested.speedsAssumed());
        return new PlannedTrip(forecaster, plan, ref, warnings);
    }

    private static double massRatio(
            BatteryType type, RangeModel model, @Nullable Double payloadKg, List<Warning> warnings) {
        if (payloadKg == null || payloadKg == 0) {
            return 1;
        }
        if (type.vehicle() != null) {
            return 1 + payloadKg / type.vehicle().massKg();
        }
        // The fit scales a reference car to the trips, and its mass is taken to scale alike.
        Transition transition = model.core().transition();
        double massKg = transition.vehicle().massKg() * transition.percentPerWh() * 1000 * model.kwhPerPercent();
        if (!(massKg > 0)) {
            throw new NotEnoughDataException(
                    "payloadKg needs the vehicle's own mass. Give the type '" + type.id() + "' its vehicle.");
        }
        warnings.add(new Warning(
                "mass-assumed",
                String.format(
                        Locale.ROOT,
                        "The type has no vehicle, so payloadKg is added to %.0f kg, a mass estimated from its use of energy.",
                        massKg)));
        return 1 + payloadKg / massKg;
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
        return readings.value(vehicle, Channel.AMBIENT_C, warnings).orElseGet(() -> {
            warnings.add(new Warning(
                    "ambient-assumed",
                    String.format(
                            Locale.ROOT,
                            "Neither the request nor a sample has an ambientC, so %.0f °C is assumed.",
                            model.usualAmbientC())));
            return model.usualAmbientC();
        });
    }
}
