package io.sysrel.cli;

import io.sysrel.cli.display.Display;
import io.sysrel.cli.display.IdleWorkers;
import io.sysrel.cli.display.ResultText;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.local.HeldRun;
import io.sysrel.cli.local.LocalRun;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Repeats;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.model.run.Invocation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A subcommand that takes a folder's studies to their end in this process. */
abstract class LocalCommand extends Subcommand {
    @Option(
            names = "--workers",
            paramLabel = "N",
            converter = Count.class,
            description = "Model runs at once (default 1, or the batch if asynchronous).")
    @Nullable
    Integer workers;

    @Option(names = "--json", description = "Prints the result as JSON, and nothing else, on standard output.")
    boolean json;

    @Mixin
    TargetOption target = new TargetOption();

    /** Finishes the folder's study, or each of its repeats, and gives the exit status. */
    int finish(HeldRun held) throws IOException, InterruptedException {
        RunFolder folder = held.folder();
        Problem problem = held.problem();

        int slots = held.workers(workers);
        IdleWorkers.note(problem, slots).ifPresent(err()::println);
        var run = new LocalRun(resumeCommand(folder), slots, held.changed(), err(), Functions.NONE);
        int repeat = folder.origin().repeat();
        List<Result> results = new ArrayList<>();
        if (repeat == 0) {
            Result result = run.finish(folder, problem, new Display(err())).result();
            results.add(result);
            out().println(json ? Json.pretty(result) : ResultText.of(result));
        } else {
            List<StudyRecord> records = new ArrayList<>();
            for (int i = 0; i < repeat; i++) {
                long seed = problem.settings().seed() + i;
                err().println("seed " + seed + " (" + (i + 1) + " of " + repeat + ")");
                records.add(run.finish(folder.repeat(seed), problem.withSeed(seed), new Display(err())));
                results.add(records.get(i).result());
            }
            folder.writeRepeats(records);
            out().println(json ? Json.pretty(Repeats.of(results)) : ResultText.of(Repeats.of(results)));
        }
        err().println("Report: " + folder.report());
        return target.exitStatus(results);
    }

    private static String resumeCommand(RunFolder folder) {
        String path = folder.path().toString();
        return "sysrel resume " + (path.matches("[\\w./:-]+") ? path : Invocation.quoted(path));
    }
}
