package io.sysrel.core.internal.learning;

import java.util.List;

/** The runs of one black box, in the order in which they were requested. */
public record Design(String blackBox, List<Run> runs) {}
