package io.sysrel.protocol.prediction;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.State;
import io.sysrel.core.internal.problem.system.AnalysisException;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudyStatus;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What a study has learned. */
public final class Surrogates {
    /** Of a long list, so many outputs are named. */
    private static final int MOST_NAMED = 5;

    private final StudyRecord record;
    private final Learner learner;
    private final State state;

    /** Those of a study in this state. */
    public Surrogates(StudyRecord record, State state) {
        this.record = record;
        this.learner = record.problem().learner();
        this.state = state;
    }

    /** A record has no fits, so they are made again from its runs. */
    public Surrogates(StudyRecord record) {
        this(record, State.start(record.designs().stream().map(RunTable::design).toList()));
    }

    /** In milliseconds since 1970. */
    public long startedAt() {
        return record.startedAt();
    }

    /** A note on those surrogates of a black box that the study's checks have not tested, if there are such. */
    public Optional<String> caution(String name) {
        Result result = record.result();
        boolean checked = result.status() == StudyStatus.CONVERGED
                && record.problem().settings().method() != Settings.Method.PAPER;
        Set<String> tested = Optional.ofNullable(result.blackBoxes())
                .map(boxes -> boxes.get(name))
                .filter(box -> checked)
                .map(box -> box.outputs().keySet())
                .orElse(Set.of());
        List<String> untested = learner.blackBoxes().get(names().indexOf(name)).outputs().stream()
                .filter(output -> !tested.contains(output))
                .map(output -> Signature.label(name, output))
                .toList();
        return untested.isEmpty()
                ? Optional.empty()
                : Optional.of("note: the surrogate of "
                        + untested.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                        + (untested.size() > MOST_NAMED ? " and " + (untested.size() - MOST_NAMED) + " more" : "")
                        + " has not been tested, since "
                        + (checked
                                ? "Pf does not depend on it"
                                : "the study has not passed the default method's checks")
                        + ". It may be off by many times its standard deviation.");
    }

    /** The names of the black boxes, of which there must be one. */
    public List<String> names() {
        if (learner.blackBoxes().isEmpty()) {
            throw new BadInputException(
                    "This study has no surrogate: it has no model, and was solved by direct simulation.");
        }
        return learner.blackBoxes().stream().map(Signature::name).toList();
    }

    public Predictor named(String name) {
        int box = names().indexOf(name);
        if (box < 0) {
            throw new BadInputException(
                    "This study has no surrogate of '" + name + "', only of " + String.join(", ", names()) + ".");
        }
        List<Run> runs = state.ledger().designs().get(box).completed();
        if (runs.isEmpty()) {
            throw new BadInputException("No run of " + name + " has completed, so it has no surrogate.");
        }
        try {
            return new Predictor(learner.blackBoxes().get(box), runs, learner.surrogates(state, box));
        } catch (AnalysisException e) {
            throw new BadInputException("", 0, "", String.valueOf(e.getMessage()), e);
        }
    }
}
