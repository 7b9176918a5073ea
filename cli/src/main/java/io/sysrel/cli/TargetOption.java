package io.sysrel.cli;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.Verdict;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that makes a missed target an exit status of its own. */
final class TargetOption {
    @Option(names = "--require-target", description = "Exits with status 4 unless the problem's target is met.")
    boolean required;

    /** Refuses a problem without a target, before any run is spent on it. */
    void check(boolean hasTarget) {
        if (required && !hasTarget) {
            throw new BadInputException("--require-target needs a target in the problem, such as target: {beta: 3.8}.");
        }
    }

    /** That of the worst result. A study that failed keeps its own. */
    int exitStatus(List<Result> results) {
        int status = ExitStatus.of(results);
        return required
                        && status != ExitStatus.FAILED
                        && results.stream().anyMatch(result -> result.verdict() != Verdict.MET)
                ? ExitStatus.TARGET_NOT_MET
                : status;
    }
}
