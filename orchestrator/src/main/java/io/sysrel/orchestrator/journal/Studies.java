package io.sysrel.orchestrator.journal;

import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.journal.Entry;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The states that a stream of entries adds up to. All readers of one stream agree on which entries count. */
public final class Studies {
    private final Map<String, Study> byId = new ConcurrentHashMap<>();

    public Optional<Study> get(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    /** All studies, the newest first. */
    public List<Study> all() {
        return byId.values().stream()
                .sorted(Comparator.comparingLong(Study::startedAt).reversed().thenComparing(Study::id))
                .toList();
    }

    /** Whether the entry is the next one of its study. */
    public boolean expects(Entry entry) {
        return entry.sequence() == get(entry.studyId()).map(Study::length).orElse(0);
    }

    /** Applies the entry if it is the next one of its study. */
    public synchronized boolean apply(Entry entry) {
        if (!expects(entry)) {
            return false;
        }
        byId.put(entry.studyId(), Study.after(byId.get(entry.studyId()), entry));
        return true;
    }
}
