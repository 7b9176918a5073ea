/** What all kinds of simulator share: one attempt at a run, its folder, and the ways in which it can go wrong. */
@NullMarked
package io.sysrel.worker.model.run;

import org.jspecify.annotations.NullMarked;
