/** Battery types and batteries. */
@NullMarked
package dev.packsight.catalog;

import org.jspecify.annotations.NullMarked;
