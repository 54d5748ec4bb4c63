/** Training jobs, immutable versions and the active version. It knows a model only as a {@link dev.packsight.registry.ModelKind}. */
@NullMarked
package dev.packsight.registry;

import org.jspecify.annotations.NullMarked;
