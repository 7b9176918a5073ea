package io.sysrel.orchestrator.journal;

import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.journal.Event;
import java.lang.ref.SoftReference;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The states that a stream of entries adds up to. All readers of one stream agree on which entries count. A study that has
 * ended and said so is shelved, and read again from the archive when it is wanted whole.
 */
public final class Studies {
    /** So many shelved studies are kept whole while there is room: a report is seldom asked for just once. */
    private static final int RECENT = 8;

    private final Archive archive;
    private final Map<String, Listed> byId = new ConcurrentHashMap<>();
    /** Kept apart, since they are listed several times a second and thousands may be shelved. */
    private final Set<String> unshelved = ConcurrentHashMap.newKeySet();

    /** An id is never used again, since a late answer to the deleted study would pass for one to the new. */
    private final Set<String> deleted = ConcurrentHashMap.newKeySet();

    private final Map<String, SoftReference<Study>> recent = new LinkedHashMap<>(RECENT, 0.75f, true);

    public Studies(Archive archive) {
        this.archive = archive;
    }

    /** A deleted study is still given until its end has been published, which stops its jobs. */
    public Optional<Study> get(String id) {
        return Optional.ofNullable(byId.get(id)).map(this::whole);
    }

    /** The same if it is not shelved, and so without waiting. */
    public Optional<Study> active(String id) {
        return byId.get(id) instanceof Listed.Whole whole ? Optional.of(whole.study()) : Optional.empty();
    }

    /** All that are not shelved. */
    public List<Study> active() {
        return unshelved.stream().flatMap(id -> active(id).stream()).toList();
    }

    public boolean deleted(String id) {
        return active(id).filter(Study::deleted).isPresent() || deleted.contains(id);
    }

    /** The study as users see it, unless it has been deleted. */
    public Optional<Listed> listed(String id) {
        return Optional.ofNullable(byId.get(id)).filter(study -> !deleted(id));
    }

    /** All those, the newest first. */
    public List<Listed> listed() {
        return byId.keySet().stream()
                .flatMap(id -> listed(id).stream())
                .sorted(Comparator.comparing(Listed::place, Listed.Place.NEWEST_FIRST))
                .toList();
    }

    /** Whether the entry is the next one of its study. */
    public boolean expects(Entry entry) {
        Listed study = byId.get(entry.studyId());
        return entry.sequence() == (study == null ? 0 : study.length()) && !deleted.contains(entry.studyId());
    }

    /** Applies the entry if it is the next one of its study. */
    public synchronized boolean apply(Entry entry) {
        if (!expects(entry)) {
            return false;
        }
        String id = entry.studyId();
        if (byId.get(id) instanceof Listed.Shelved && entry.event() instanceof Event.Deleted) {
            forget(id);
            return true;
        }
        Study study = Study.after(get(id).orElse(null), entry);
        if (study.announced() && study.deleted()) {
            forget(id);
        } else if (study.announced() && archive.holds(id)) {
            remember(study);
            byId.put(id, Listed.Shelved.of(study));
            unshelved.remove(id);
        } else {
            unshelved.add(id);
            byId.put(id, new Listed.Whole(study));
        }
        return true;
    }

    private void forget(String id) {
        deleted.add(id);
        byId.remove(id);
        unshelved.remove(id);
        synchronized (recent) {
            recent.remove(id);
        }
    }

    private Study whole(Listed listed) {
        if (listed instanceof Listed.Whole whole) {
            return whole.study();
        }
        Optional<Study> kept;
        synchronized (recent) {
            kept = Optional.ofNullable(recent.get(listed.place().id())).map(SoftReference::get);
        }
        return kept.filter(study -> study.length() == listed.length()).orElseGet(() -> readAgain(listed));
    }

    private Study readAgain(Listed listed) {
        String id = listed.place().id();
        Studies again = new Studies(Archive.NONE);
        archive.replay(id, entry -> {
            if (entry.studyId().equals(id) && entry.sequence() < listed.length()) {
                again.apply(entry);
            }
        });
        Study study = again.get(id)
                .filter(read -> read.length() == listed.length())
                .orElseThrow(() -> new IllegalStateException("the journal no longer has all entries of study " + id));
        remember(study);
        return study;
    }

    private void remember(Study study) {
        synchronized (recent) {
            recent.put(study.id(), new SoftReference<>(study));
            if (recent.size() > RECENT) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
    }
}
