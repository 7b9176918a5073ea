package io.sysrel.orchestrator.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How fast a study has got through its runs since it was last opened, with all its queueing, fitting and sampling. */
record Pace(List<Mark> marks) {
    static final Pace UNKNOWN = new Pace(List.of());

    /** When an iteration came back, in milliseconds, and how many points had been asked for by then. */
    record Mark(long at, int runs) {}

    /** Only the later half of the runs is kept, since an initial design goes at a pace of its own. */
    Pace with(long at, int runs) {
        Stream<Mark> later = IntStream.range(0, marks.size())
                .filter(k -> k == marks.size() - 1 || 2 * marks.get(k).runs() >= runs)
                .mapToObj(marks::get);
        return new Pace(Stream.concat(later, Stream.of(new Mark(at, runs))).toList());
    }

    /** How long so many more runs will take; empty until runs have been made between two iterations. */
    Optional<Long> secondsFor(int runs) {
        if (marks.isEmpty()) {
            return Optional.empty();
        }
        Mark first = marks.get(0);
        Mark last = marks.get(marks.size() - 1);
        return last.runs() > first.runs()
                ? Optional.of(Math.round((last.at() - first.at()) / 1e3 * runs / (last.runs() - first.runs())))
                : Optional.empty();
    }
}
