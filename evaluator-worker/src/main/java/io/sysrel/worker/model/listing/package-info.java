/** Finds numbers and signs of failure in the text that a solver has printed. */
@NullMarked
package io.sysrel.worker.model.listing;

import org.jspecify.annotations.NullMarked;
