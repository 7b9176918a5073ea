package io.sysrel.core.internal.learning;

import org.jspecify.annotations.Nullable;

/** An evaluated point. Its outputs are all finite, or null when the run crashed. */
public record Run(double[] inputs, double @Nullable [] outputs, Purpose purpose) {}
