package io.sysrel.core.internal.problem.domain;

/**
 * A constant that a question sets. It is an argument of every model that it reaches, with a range and no distribution.
 *
 * @param stated the value that the problem gives it, which may lie outside the range
 */
public record SetConstant(String name, Range range, double stated) {}
