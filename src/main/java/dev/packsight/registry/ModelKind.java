package dev.packsight.registry;

import dev.packsight.catalog.Battery;
import dev.packsight.catalog.BatteryType;
import dev.packsight.numerics.Progress;
import java.util.List;
import java.util.Map;

/**
 * What a model offers the registry. Each model has one bean of this type.
 *
 * @param <O> its training options: a record whose fields are all optional, with Bean Validation constraints
 * @param <M> its artifact: a record that Jackson writes and reads back whole, and that is safe to share between threads
 */
public interface ModelKind<O, M> {

    /** Its name in routes. */
    String name();

    Class<O> optionsType();

    Class<M> artifactType();

    /** The number of the artifact's JSON format. Raise it when old readers could not follow. */
    int artifactFormat();

    /**
     * Looks quickly at the data before a job is queued.
     *
     * @throws NotEnoughDataException if training cannot succeed
     */
    void check(Training<O> training);

    /** Trains and evaluates, outside any transaction. The same data and seed give the same artifact. */
    Trained<M> train(Training<O> training, Progress progress);

    /**
     * The model's error on each unit (a trip, a battery) of these batteries' present data, named and measured as in
     * {@link Trained#heldOutErrors()}. The registry compares two versions by these.
     */
    Map<String, Double> errors(M model, BatteryType type, List<Battery> batteries, Progress progress);
}
