package io.sysrel.core.internal.emulator.kernel;

/** A normal prior, by its mean and standard deviation. */
record NormalPrior(double centre, double spread) {}
