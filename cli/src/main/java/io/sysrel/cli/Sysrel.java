package io.sysrel.cli;

import io.sysrel.cli.backup.BackupCommand;
import io.sysrel.cli.backup.RestoreCommand;
import io.sysrel.cli.bridge.BridgeCommand;
import io.sysrel.cli.inspect.CheckCommand;
import io.sysrel.cli.inspect.EvalCommand;
import io.sysrel.cli.inspect.InitCommand;
import io.sysrel.cli.inspect.PredictCommand;
import io.sysrel.cli.inspect.SampleCommand;
import io.sysrel.protocol.result.Release;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
        name = "sysrel",
        description = "Finds a system's failure probability from few simulator runs.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Sysrel.Version.class,
        subcommands = {
            RunCommand.class,
            ResumeCommand.class,
            InitCommand.class,
            CheckCommand.class,
            SampleCommand.class,
            EvalCommand.class,
            ReportCommand.class,
            PredictCommand.class,
            UpCommand.class,
            SubmitCommand.class,
            StatusCommand.class,
            WatchCommand.class,
            CancelCommand.class,
            DeleteCommand.class,
            WorkerCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            BridgeCommand.class,
            AsJobsCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Sysrel {
    /** POSIX's S_IFMT and S_IFIFO. */
    private static final int FILE_TYPE = 0xf000;

    private static final int PIPE = 0x1000;

    private Sysrel() {}

    /** Answers {@code --version}. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"sysrel " + Release.version()};
        }
    }

    /** The command, ready to execute. Subcommands print through its {@code getOut()} and {@code getErr()}. */
    public static CommandLine commandLine() {
        return new CommandLine(new Sysrel())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((fault, arguments) -> ErrorReport.ofArguments(fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> ErrorReport.of(fault, command))
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    }

    public static void main(String[] arguments) {
        System.setProperty("java.util.logging.SimpleFormatter.format", "%1$tF %1$tT %5$s%6$s%n");
        CommandLine command = commandLine();
        int status = ExitStatus.FAILED;
        try {
            status = command.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
        } catch (OutOfMemoryError e) {
            command.getErr().println(ErrorReport.describe(e));
        }
        command.getOut().flush();
        if (System.out.checkError() && !outputIsPipe()) {
            command.getErr().println("Standard output could not be written; is its disk full?");
            status = ExitStatus.FAILED;
        }
        System.exit(status);
    }

    /** A pipe fails when its reader has had enough, as under {@code | head}, and that is no fault. */
    private static boolean outputIsPipe() {
        try {
            return ((Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE) == PIPE;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
            return false;
        }
    }
}
