package io.sysrel.cli.local;

import io.sysrel.cli.folder.FolderLock;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.RunOrigin;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A run folder that no other process can use until this is closed, and the problem under which its study is to go on.
 *
 * @param changed whether the settings are new, so that a finished study is to carry on
 */
public record HeldRun(RunFolder folder, Problem problem, boolean changed, Closeable lock) implements Closeable {

    /** Makes a new run of an empty folder. */
    public static HeldRun begin(RunFolder folder, Problem problem, RunOrigin origin) throws IOException {
        return hold(folder, false, () -> {
            folder.writeProblem(problem);
            folder.writeOrigin(origin);
            return problem;
        });
    }

    /** Takes up an earlier run, if {@link Resumption} allows it with these overrides. */
    public static HeldRun resume(RunFolder folder, List<String> overrides, PrintWriter err) throws IOException {
        return hold(folder, !overrides.isEmpty(), () -> Resumption.problem(folder, overrides, err));
    }

    private interface Preparation {
        Problem problem() throws IOException;
    }

    /** A refusal must let go of the folder, since Python's process lives on and may try again. */
    private static HeldRun hold(RunFolder folder, boolean changed, Preparation preparation) throws IOException {
        Closeable lock = FolderLock.acquire(folder.path());
        try {
            return new HeldRun(folder, preparation.problem(), changed, lock);
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** The number of model runs at once: as the user wants, or else as the problem does. */
    public int workers(@Nullable Integer wanted) {
        return Objects.requireNonNullElse(
                wanted, problem.settings().asynchronous() ? problem.settings().batch() : 1);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
