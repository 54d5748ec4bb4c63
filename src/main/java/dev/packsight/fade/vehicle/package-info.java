/** The upper part of the network of Jafari, Brown and Gauchia: from a vehicle's life to the stress on its battery. */
@NullMarked
package dev.packsight.fade.vehicle;

import org.jspecify.annotations.NullMarked;
