/** The fade model's routes and training: capacity over a life, end of life, warranty risk and what-ifs. */
@NullMarked
package dev.packsight.fade;

import org.jspecify.annotations.NullMarked;
