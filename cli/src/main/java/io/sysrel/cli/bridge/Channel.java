package io.sysrel.cli.bridge;

import io.sysrel.cli.display.Display;
import io.sysrel.cli.display.ProgressLines;
import io.sysrel.cli.display.ProgressLog;
import io.sysrel.protocol.format.Json;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The way to Python. Any thread may use it. */
final class Channel {
    private final PrintStream out;
    private final PrintStream notes = new PrintStream(new NoteStream(), true, StandardCharsets.UTF_8);

    Channel(PrintStream out) {
        this.out = out;
    }

    synchronized void send(Reply reply) {
        out.writeBytes(Json.bytes(reply));
        out.write('\n');
        out.flush();
    }

    /** Makes a note of each line that is written to it. */
    PrintStream notes() {
        return notes;
    }

    PrintWriter err() {
        return new PrintWriter(notes, true, StandardCharsets.UTF_8);
    }

    /** Sends a study's progress whenever it reads differently. */
    Display display() {
        AtomicReference<@Nullable Reply> last = new AtomicReference<>();
        var log = new ProgressLog();
        return new Display(study -> {
            var progress = new Reply.Progress(
                    ProgressLines.line(study) + "  " + ProgressLines.doing(study),
                    log.next(study).orElse(null));
            if (!progress.equals(last.getAndSet(progress))) {
                send(progress);
            }
        });
    }

    private final class NoteStream extends OutputStream {
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();

        @Override
        public void write(int b) {
            if (b == '\n') {
                send(new Reply.Note(line.toString(StandardCharsets.UTF_8).stripTrailing()));
                line.reset();
            } else {
                line.write(b);
            }
        }
    }
}
