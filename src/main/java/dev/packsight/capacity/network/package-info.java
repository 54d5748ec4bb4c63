/** Supervised discretisation and the tree-augmented Bayesian network (Sturlaugson and Sheppard). */
@NullMarked
package dev.packsight.capacity.network;

import org.jspecify.annotations.NullMarked;
