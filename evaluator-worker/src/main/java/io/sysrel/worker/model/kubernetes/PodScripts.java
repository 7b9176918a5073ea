package io.sysrel.worker.model.kubernetes;

import static io.sysrel.worker.model.run.Invocation.quoted;

import io.sysrel.protocol.model.CommandModel;
import io.sysrel.worker.model.exchange.JsonExchange;
import io.sysrel.worker.model.launch.ProcessTree;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.WorkFolder;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * The shell scripts of a run's pod. They start in the volume that its containers share, beside the working folder
 * {@code run}. They travel with the input, since Kubernetes would fill in any {@code $(NAME)} in a container's command.
 */
final class PodScripts {
    static final String SOLVE = "solve.sh";
    static final String COLLECT = "collect.sh";

    /**
     * A node rotates a container's log at 10 MiB, and serves only the latest part. These two, in Base64, stay below
     * that.
     */
    static final int MOST_RESULT_BYTES = 6 << 20;

    private static final int MOST_OTHER_BYTES = 1 << 20;

    private PodScripts() {}

    /**
     * For the solver's image, of which it needs only {@code sh}. It records the program's status and itself succeeds, so
     * that the last container runs. For the same reason it keeps the timeout, where the image has {@code sleep}.
     */
    static String solve(Invocation program, CommandModel model) {
        StringBuilder exports = program.exports();
        if (!program.pathFirst().isEmpty()) {
            // The scripts from beside the problem file have been copied into the working folder.
            exports.append("export PATH=\".:$PWD:$PATH\"\n");
        }
        String alarm = Optional.ofNullable(model.timeout())
                .map(seconds -> """
                        (
                          trap 'kill $!; exit' TERM
                          sleep %s & wait $! || exit
                          : > ../timed-out; kill -s TERM $program
                          sleep %d & wait $!; kill -s KILL $program
                        ) > /dev/null 2>&1 &
                        alarm=$!
                        """.formatted(BigDecimal.valueOf(seconds).toPlainString(), ProcessTree.GRACE_SECONDS))
                .orElse("");
        return """
                [ -w "$HOME" ] || export HOME="$PWD/home"
                cd run || exit 1
                (
                %sexec %s
                ) < stdin.txt > stdout.txt 2> stderr.txt &
                program=$! signalled= alarm=
                %strap 'signalled=" signalled"; kill -s TERM $program 2> /dev/null' HUP INT TERM
                wait $program
                status=$?
                # A signal ends the wait, and not yet the program.
                if [ -n "$signalled" ]; then wait $program; again=$?; [ $again = 127 ] || status=$again; fi
                echo "$status$signalled" > ../status || exit 1
                [ -z "$alarm" ] || kill $alarm 2> /dev/null
                exit 0
                """.formatted(exports, quoted(program.command()), alarm);
    }

    /** Prints what {@link Results} reads. It runs in BusyBox. */
    static String collect(CommandModel model) {
        List<String> read = model.resultFiles();
        boolean json = model.protocol() == CommandModel.Protocol.JSON;
        String cuts = (model.searchesStdout()
                        ? ""
                        : "shorten stdout.txt " + (json ? JsonExchange.LONGEST_ANSWER : WorkFolder.KEPT_LOG_BYTES)
                                + "\n")
                + (read.contains("stderr.txt") ? "" : "shorten stderr.txt " + WorkFolder.KEPT_LOG_BYTES + "\n");
        return """
                set -e
                cd run
                shorten() { if [ -f "$1" ]; then tail -c "$2" "$1" > ../end && mv -f ../end "$1"; fi; }
                fits() { [ "$(wc -c < "../$1.tgz")" -le "$2" ]; }
                show() { echo "sysrel $1"; base64 -w 16000 "../$1.tgz"; }
                %sset --
                for file in stdout.txt stderr.txt %s; do
                  if [ -f "./$file" ]; then set -- "$@" "./$file"; fi
                done
                echo "sysrel status $(cat ../status)"
                if [ -e ../timed-out ]; then echo "sysrel timed-out"; fi
                if [ $# -gt 0 ]; then
                  tar -czhf ../results.tgz "$@"
                  if fits results %d; then show results; else echo "sysrel too-large"; fi
                fi
                # The other files that the run wrote, in case it has failed: those under 1 MiB, or else under 64 KiB.
                for blocks in 2048 128; do
                  find . -type f -newer ../%s -size -$blocks ! -path './std???.txt' | head -n 200 > ../list
                  set --
                  while IFS= read -r file; do if [ -f "$file" ]; then set -- "$@" "$file"; fi; done < ../list
                  if [ $# -gt 0 ] && tar -czf ../others.tgz "$@" 2> /dev/null && fits others %d; then
                    show others
                    break
                  fi
                done
                echo "sysrel end"
                """.formatted(cuts, quoted(read), MOST_RESULT_BYTES, SOLVE, MOST_OTHER_BYTES);
    }
}
