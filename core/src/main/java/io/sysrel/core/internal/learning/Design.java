package io.sysrel.core.internal.learning;

import java.util.List;

/** The runs of one black box, in the order in which they were requested. */
public record Design(String blackBox, List<Run> runs) {

    List<Run> successes() {
        return runs.stream().filter(run -> run.outputs() != null).toList();
    }

    List<Run> crashes() {
        return runs.stream().filter(run -> run.outputs() == null).toList();
    }

    int count(Purpose purpose) {
        return (int) runs.stream().filter(run -> run.purpose() == purpose).count();
    }
}
