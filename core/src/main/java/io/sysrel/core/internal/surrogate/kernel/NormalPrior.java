package io.sysrel.core.internal.surrogate.kernel;

/** A normal prior, by its mean and standard deviation. */
record NormalPrior(double centre, double spread) {}
