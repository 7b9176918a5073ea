package io.sysrel.worker.model.kubernetes;

import io.sysrel.protocol.coupling.Digest;
import io.sysrel.worker.model.run.RunId;
import java.util.Collection;
import java.util.stream.Collectors;

/**
 * A Job's name, which follows from what was requested, and the label that it shares with its study's other Jobs.
 *
 * @param study the label's value
 */
record JobName(String name, String study) {
    static final String STUDY_LABEL = "sysrel.io/study";

    static JobName of(RunId id) {
        return new JobName("sysrel-" + id.key(), label(id.study()));
    }

    /** The study's own id, where a label may hold that. */
    static String label(String study) {
        return study.matches("[A-Za-z0-9]([\\w.-]{0,61}[A-Za-z0-9])?")
                ? study
                : new Digest().add(study).hex();
    }

    /** The option of {@code kubectl} that selects all that has one of these labels. */
    static String selector(Collection<String> labels) {
        return labels.stream()
                .distinct()
                .sorted()
                .collect(Collectors.joining(",", "--selector=" + STUDY_LABEL + " in (", ")"));
    }

    @Override
    public String toString() {
        return name;
    }
}
