package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.response.BlackBox;
import io.sysrel.core.internal.response.Layout;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.core.probability.JointDistribution;
import java.util.List;

/** A problem made ready for learning. Immutable and safe to share between threads. */
public final class Analysis {

    private static final int DEFAULT_BUDGET = 500;

    private final SystemDefinition system;
    private final Settings settings;
    private final Layout layout;

    private Analysis(JointDistribution inputs, SystemDefinition system, Settings settings) {
        this.system = system;
        this.settings = settings;
        layout = new Layout(inputs, system, settings.learn());
    }

    public static Analysis of(JointDistribution inputs, SystemDefinition system, Settings settings) {
        return new Analysis(inputs, system, settings);
    }

    public Settings settings() {
        return settings;
    }

    public SystemDefinition system() {
        return system;
    }

    public JointDistribution inputs() {
        return layout.inputs();
    }

    /** What is learned, one design each; empty under direct simulation. */
    public List<Signature> blackBoxes() {
        return layout.boxes().stream().map(BlackBox::signature).toList();
    }

    /** The size of the initial designs together, when there are no earlier runs. */
    public int initialSize() {
        return layout.boxes().stream()
                .mapToInt(box -> InitialDesign.size(box, settings))
                .sum();
    }

    /** The budget of evaluations, with its default worked out. */
    public int budget() {
        Integer given = settings.maxEvaluations();
        return given != null ? given : Math.max(DEFAULT_BUDGET, 3 * initialSize());
    }

    Layout layout() {
        return layout;
    }

    boolean paper() {
        return settings.method() == Settings.Method.PAPER;
    }

    boolean direct() {
        return layout.boxes().isEmpty();
    }

    Seed seed(String work) {
        return new Seed(settings.seed()).and(work);
    }
}
