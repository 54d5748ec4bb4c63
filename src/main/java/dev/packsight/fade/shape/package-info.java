/** The shape of a battery's capacity curve, and how shapes, knees and rates are spread in its type. */
@NullMarked
package dev.packsight.fade.shape;

import org.jspecify.annotations.NullMarked;
