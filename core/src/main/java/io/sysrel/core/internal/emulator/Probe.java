package io.sysrel.core.internal.emulator;

/** Points at which all list elements have been tried, each standing for a probability. */
record Probe(ScreenedSystem system, ScreenedSystem.Whole whole, double weight) {}
