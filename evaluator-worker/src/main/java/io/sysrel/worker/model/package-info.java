/** Runs one model at one point: formulas, trusses, programs and UM-Bridge servers. */
@NullMarked
package io.sysrel.worker.model;

import org.jspecify.annotations.NullMarked;
