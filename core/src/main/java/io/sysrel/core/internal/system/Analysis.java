package io.sysrel.core.internal.system;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.probability.JointDistribution;
import java.util.List;

/** A problem made ready for learning: its slots and black boxes, and its settings. Immutable. */
public record Analysis(Layout layout, Settings settings, Questions questions) {

    public static Analysis of(JointDistribution inputs, SystemDefinition system, Settings settings) {
        return of(inputs, system, settings, Questions.NONE);
    }

    public static Analysis of(
            JointDistribution inputs, SystemDefinition system, Settings settings, Questions questions) {
        return new Analysis(new Layout(inputs, system, settings.learn()), settings, questions);
    }

    public Analysis with(Layout other) {
        return new Analysis(other, settings, questions);
    }

    public Analysis with(Settings other) {
        return new Analysis(layout, other, questions);
    }

    /** The first of the inputs that does not stand for a varied constant. */
    public int firstInput() {
        Variation variation = questions.variation();
        return variation == null ? 0 : variation.constants();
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
