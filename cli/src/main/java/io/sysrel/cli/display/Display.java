package io.sysrel.cli.display;

import io.sysrel.protocol.result.StudySummary;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps a study's progress before its user, one update at a time. */
public final class Display implements AutoCloseable {
    private static final long REDRAW_MILLIS = 200;

    private final Consumer<StudySummary> screen;
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    private @Nullable StudySummary last;

    /** On standard error. */
    public Display(PrintWriter err) {
        this(new ProgressLines(err));
    }

    public Display(Consumer<StudySummary> screen) {
        this.screen = screen;
    }

    /** Keeps showing the study while nothing else does. */
    public void follow(Supplier<@Nullable StudySummary> study) {
        var unused = ticker.scheduleWithFixedDelay(
                () -> refresh(study), REDRAW_MILLIS, REDRAW_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Keeps showing the study as it was last shown, so that the clock runs on and a long wait is told. */
    public void keepTicking() {
        follow(() -> last);
    }

    private synchronized void refresh(Supplier<@Nullable StudySummary> study) {
        Optional.ofNullable(study.get()).ifPresent(this::show);
    }

    public synchronized void show(StudySummary study) {
        if (ticker.isShutdown()) {
            return;
        }
        last = study;
        screen.accept(study);
    }

    @Override
    public synchronized void close() {
        ticker.shutdownNow();
    }
}
