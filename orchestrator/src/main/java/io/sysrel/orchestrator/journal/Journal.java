package io.sysrel.orchestrator.journal;

import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.journal.Event;
import java.util.Optional;
import java.util.function.Function;

/** The durable record of studies. Safe to use from many threads, and on Kafka from many processes. */
public interface Journal {
    /** The study's state after the entries read so far. */
    Optional<Study> study(String id);

    /** Stores the entry for good and applies it. False, with no effect, if another entry took its sequence number. */
    boolean append(Entry entry);

    /** Appends the event that the rule finds for the study, asking again if another writer comes first. */
    default boolean update(String id, long now, Function<Study, Optional<Event>> rule) {
        while (true) {
            Optional<Entry> entry = study(id)
                    .flatMap(study -> rule.apply(study).map(event -> new Entry(id, study.length(), now, event)));
            if (entry.isEmpty() || append(entry.get())) {
                return entry.isPresent();
            }
        }
    }
}
