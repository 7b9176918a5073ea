package io.sysrel.protocol.message;

/** Tells every worker that a study has ended: stop its running jobs and skip its queued ones. */
public record StudyCancelled(String studyId) implements Message {}
