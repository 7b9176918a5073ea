/** Makes runs as Slurm jobs. */
@NullMarked
package io.sysrel.worker.model.slurm;

import org.jspecify.annotations.NullMarked;
