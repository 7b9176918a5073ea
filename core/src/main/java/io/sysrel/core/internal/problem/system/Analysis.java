package io.sysrel.core.internal.problem.system;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.problem.domain.Domain;
import io.sysrel.core.internal.problem.domain.Station;
import io.sysrel.core.probability.JointDistribution;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem made ready for learning: its slots and black boxes, and its settings. Immutable. */
public record Analysis(
        Layout layout, Settings settings, @Nullable Parameters parameters) {
    public static Analysis of(Formulation problem, SystemDefinition system, Settings settings) {
        if (system.observesModels() && settings.learn() == Settings.Learn.LIMIT_STATES) {
            throw new IllegalArgumentException("an observation that calls a model needs analysis.learn: models");
        }
        if (system.observesModels() && settings.onFailedRun() == Settings.OnFailedRun.FAILURE) {
            throw new IllegalArgumentException(
                    "an observation that calls a model cannot go with analysis.onFailedRun: failure, which does not say what would have been observed");
        }
        return new Analysis(
                new Layout(problem.inputs(), problem.domain(), system, settings.learn()),
                settings,
                problem.parameters(settings.learn()));
    }

    public Analysis with(Layout other) {
        return new Analysis(other, settings, parameters);
    }

    public Analysis with(Settings other) {
        return new Analysis(layout, other, parameters);
    }

    public Domain domain() {
        return layout.domain();
    }

    /** The same with the inputs' law at one station. */
    public Analysis at(Station station) {
        return domain().fixed() ? this : with(layout.under(domain().inputsAt().apply(station)));
    }

    /** The same with something else counted as failure. */
    public Analysis under(Criterion criterion) {
        return criterion.equals(layout.criterion()) ? this : with(layout.under(criterion));
    }

    /** The slot of the first random input. */
    public int firstInput() {
        return domain().constants();
    }

    /** The slot after the last random input of the problem's own. */
    public int endOfInputs() {
        return inputs().dimension() - (layout.definition().evidence().any() ? 1 : 0);
    }

    public JointDistribution inputs() {
        return layout.inputs();
    }

    /** What is learned, one design each. */
    public List<BlackBox> boxes() {
        return layout.boxes();
    }

    /** Whether there is nothing to learn, so that the formulas are simulated as they are. */
    public boolean direct() {
        return boxes().isEmpty();
    }

    /** Whether a crashed run means that its limit states have failed. */
    public boolean crashMeansFailure() {
        return settings.onFailedRun() == Settings.OnFailedRun.FAILURE;
    }

    /** The random stream of a named kind of work. Renaming one changes every result. */
    public Seed seed(String work) {
        return new Seed(settings.seed()).and(work);
    }
}
