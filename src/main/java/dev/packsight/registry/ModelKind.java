package dev.packsight.registry;

import static org.apiguardian.api.API.Status.INTERNAL;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.numerics.Progress;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * What a model offers the registry. Each model has one bean of this type.
 *
 * @param <O> its training options
 * @param <M> its artifact: a record that Jackson writes and reads back whole, and that is safe to share between threads
 */
public abstract class ModelKind<O extends TrainingOptions, M> {

    private final String name;
    private final Class<O> optionsType;
    private final Class<M> artifactType;
    private final int artifactFormat;

    /**
     * Declares a model.
     *
     * @param name its name in routes
     * @param artifactFormat the number of the artifact's JSON format; raise it when old readers could not follow
     */
    protected ModelKind(String name, Class<O> optionsType, Class<M> artifactType, int artifactFormat) {
        this.name = name;
        this.optionsType = optionsType;
        this.artifactType = artifactType;
        this.artifactFormat = artifactFormat;
    }

    /**
     * Looks quickly at the data before a job is queued, and again before it trains.
     *
     * @throws NotEnoughDataException if training cannot succeed
     */
    public abstract void check(Training<O> training);

    /** Trains and evaluates, outside any transaction. The same data and seed give the same artifact. */
    public abstract Trained<M> train(Training<O> training, Progress progress);

    /**
     * The model's error on each unit (a trip, a battery) of these batteries' present data, named and measured as in
     * {@link Trained#heldOutErrors()}. The registry compares two versions by these.
     */
    public abstract Map<String, Double> errors(M model, BatteryType type, List<Battery> batteries, Progress progress);

    /**
     * The fields of the type that a version would have to be trained again for. While one of them differs from what it was at
     * training, the version carries a warning, and any newly trained one replaces it. A kind names fewer only where it does
     * not read the others, or allows for them in {@link #restated}.
     */
    @API(status = INTERNAL)
    public Set<TypeField> restsOn() {
        return EnumSet.allOf(TypeField.class);
    }

    /** The artifact as it answers for a type that was edited since training. The stored one never changes. */
    @API(status = INTERNAL)
    public M restated(M model, TypeEdit edit, Set<String> trainedUnits) {
        return model;
    }

    /** The lowest format that can hold this artifact, so that an older release keeps reading what it can. */
    @API(status = INTERNAL)
    public int formatOf(M model) {
        return artifactFormat;
    }

    final String name() {
        return name;
    }

    final Class<O> optionsType() {
        return optionsType;
    }

    final Class<M> artifactType() {
        return artifactType;
    }

    final int artifactFormat() {
        return artifactFormat;
    }
}
