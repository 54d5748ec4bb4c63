package dev.packsight.life.model;

import dev.packsight.numerics.TreeEnsemble;

/** Extra trees that learned one target. */
public record Forest(Target target, TreeEnsemble trees) {
    /** Each tree's cycles left. A leaf holds few batteries, so these are like draws of the lives of similar ones. */
    public double[] votes(State state, double[] features) {
        return trees.trees().stream()
                .mapToDouble(tree -> target.decode(tree.predict(features), state))
                .toArray();
    }
}
