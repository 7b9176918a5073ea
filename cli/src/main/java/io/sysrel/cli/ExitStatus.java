package io.sysrel.cli;

import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyStatus;
import java.util.List;

/** What the command tells a script. */
final class ExitStatus {
    static final int OK = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int NOT_CONVERGED = 3;
    static final int TARGET_NOT_MET = 4;

    private ExitStatus() {}

    /** That of the worst result. */
    static int of(List<Result> results) {
        if (results.stream().anyMatch(result -> result.status() == StudyStatus.FAILED)) {
            return FAILED;
        }
        return results.stream().allMatch(result -> result.status() == StudyStatus.CONVERGED) ? OK : NOT_CONVERGED;
    }
}
