package io.sysrel.core.internal.check;

/** A check that is applied only to the black boxes through which the system is predicted to fail. */
public record WhereFailing(Check check) implements Check {
    @Override
    public void apply(Subject subject, Coverage coverage) {
        if (subject.regions().stream().anyMatch(CriticalRegion::fails)) {
            check.apply(subject, coverage);
        }
    }
}
