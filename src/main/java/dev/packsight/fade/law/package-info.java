/** The laws of capacity fade, their posteriors, and a battery's course under one draw. */
@NullMarked
package dev.packsight.fade.law;

import org.jspecify.annotations.NullMarked;
