package io.sysrel.orchestrator.journal;

import io.sysrel.protocol.journal.Entry;
import java.util.function.Consumer;

/** Where the entries of a study can be read again, so that it need not stay in memory. */
public interface Archive {
    /** Has none. */
    Archive NONE = new Archive() {
        @Override
        public boolean holds(String id) {
            return false;
        }

        @Override
        public void replay(String id, Consumer<Entry> reader) {}
    };

    boolean holds(String id);

    /** Hands over the study's entries in their order, those that did not count among them. */
    void replay(String id, Consumer<Entry> reader);
}
