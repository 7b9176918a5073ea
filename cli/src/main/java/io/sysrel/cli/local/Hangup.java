package io.sysrel.cli.local;

/** A dropped terminal is no wish to stop runs that may have cost a day. */
final class Hangup {
    private Hangup() {}

    /**
     * Lets SIGHUP end this process at once, as a kill does, without the shutdown hooks that stop its runs. Under
     * {@code nohup} it stays ignored. Java has no supported way to do this, so the class is reached by its name.
     */
    static void leavesRunsGoing() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            handler.getField("SIG_DFL").get(null));
        } catch (ReflectiveOperationException noSuchSignal) {
            // As on Windows, where there is no hangup to handle.
        }
    }
}
