package dev.packsight.stages.division;

import dev.packsight.stages.subspace.Embedding;
import dev.packsight.stages.subspace.StationarySubspace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a type's curves share.
 *
 * @param variables the channels that are embedded, in their order
 * @param embedding the lag and dimension
 * @param count the number of stationary sources
 * @param subspace the default method's sources; the paper's learns them again in every stage
 */
record Sources(
        List<Variable> variables,
        Embedding embedding,
        int count,
        @Nullable StationarySubspace subspace) {}
