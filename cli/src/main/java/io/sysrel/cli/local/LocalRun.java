package io.sysrel.cli.local;

import io.sysrel.cli.display.Display;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.orchestrator.journal.FileJournal;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Rules;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.worker.EvaluationHandler;
import io.sysrel.worker.model.run.Functions;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/**
 * Takes studies from their folders to their results, and leaves a folder fit to resume when interrupted.
 *
 * @param workers how many model runs are made at once
 * @param resumeHint what the user is to type to carry on after an interruption
 * @param changed whether the settings are new, so that a finished study is to carry on
 */
public record LocalRun(String resumeHint, int workers, boolean changed, PrintWriter err, Functions functions) {
    private static final String ID = "local";

    /** Refuses a problem that only Python can run; {@code call} is the name of the package's way to do so. */
    public static void requireNoFunction(Problem problem, String call) {
        for (String model : problem.calledModels()) {
            if (problem.model(model).needsPython()) {
                throw new BadInputException("The model " + model
                        + " is a Python function, which the command cannot call. Use " + call + " in Python.");
            }
        }
    }

    /** Refuses a problem that this process cannot finish, before anything is written. */
    public static void requireRunnable(Problem problem) {
        for (String model : problem.calledModels()) {
            if (problem.model(model).remote().isPresent()) {
                throw new BadInputException("The model " + model + " is remote: its worker answers over Kafka, so"
                        + " this problem needs the pipeline. Start `sysrel up` and that worker, then use `sysrel"
                        + " submit` in place of `sysrel run`.");
            }
        }
        requireScripts(problem);
    }

    /** Refuses a problem whose commands name a script that is not there. */
    public static void requireScripts(Problem problem) {
        List<String> missing = problem.missingScripts();
        if (!missing.isEmpty()) {
            throw new BadInputException(String.join("\n", missing));
        }
    }

    /** Starts or carries on the folder's study, and writes its files. */
    public StudyRecord finish(RunFolder folder, Problem problem, Display display)
            throws IOException, InterruptedException {
        folder.writeProblem(problem);
        try (var journal = new FileJournal(folder.journal())) {
            Optional<Study> before = journal.study(ID);
            long now = System.currentTimeMillis();
            if (before.isEmpty()) {
                journal.append(new Entry(ID, 0, now, Rules.open(problem)));
            } else if (changed || unfinished(before.get())) {
                journal.append(new Entry(ID, before.get().length(), now, Rules.reopen(problem)));
            } else {
                err.println("This study has ended. To carry it on, give `resume` new settings with --set, such as"
                        + " analysis.maxEvaluations or analysis.accuracy.");
            }
            var pipeline = new LocalPipeline(
                    ID, journal, EvaluationHandler.of(problem, folder.work(), functions), workers, display::show);
            Thread onSignal = new Thread(() -> interrupt(pipeline, folder, display));
            Runtime.getRuntime().addShutdownHook(onSignal);
            Hangup.leavesRunsGoing();
            try (display) {
                display.follow(pipeline::summary);
                pipeline.run();
            } finally {
                leave(onSignal);
            }
            StudyRecord record = Results.record(pipeline.study());
            folder.write(record);
            return record;
        }
    }

    static boolean unfinished(Study study) {
        return study.status() == StudyStatus.RUNNING || study.status() == StudyStatus.FAILED;
    }

    private static void leave(Thread onSignal) throws InterruptedException {
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException signalled) {
            // The hook has the last word, and the process ends with it.
            Thread.currentThread().join();
        }
    }

    private void interrupt(LocalPipeline pipeline, RunFolder folder, Display display) {
        display.close();
        try {
            pipeline.stop();
            folder.write(Results.record(pipeline.study()));
        } catch (IOException | InterruptedException e) {
            err.println("Cannot write the tables so far: " + FileErrors.describe(e));
        } finally {
            err.println("Interrupted. Every finished evaluation is kept; carry on with:\n  " + resumeHint);
        }
    }
}
