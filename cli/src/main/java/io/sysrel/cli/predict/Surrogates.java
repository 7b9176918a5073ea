package io.sysrel.cli.predict;

import io.sysrel.cli.Failure;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.State;
import io.sysrel.core.internal.system.AnalysisException;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.result.StudyRecord;
import java.io.IOException;
import java.util.List;

/** What a run folder's study has learned. */
public final class Surrogates {
    private final Learner learner;
    private final State state;

    private Surrogates(Problem problem, State state) {
        this.learner = problem.learner();
        this.state = state;
    }

    /** A server does not hand over its fits, so those of its studies are made again from the runs. */
    public static Surrogates of(RunFolder folder) throws IOException {
        if (folder.ranOnServer()) {
            StudyRecord record = folder.record();
            return new Surrogates(
                    record.problem(),
                    State.start(record.designs().stream().map(RunTable::design).toList()));
        }
        Study study = folder.onlyStudy();
        return new Surrogates(study.problem(), study.state());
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
            throw new Failure(String.valueOf(e.getMessage()), e);
        }
    }
}
