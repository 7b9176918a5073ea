package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.system.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The whole loop on the caller's thread, with no journal: the same steps that the pipeline passes as messages. */
public final class Loop {

    private Loop() {}

    /** Runs a black box; null stands for a crash. */
    @FunctionalInterface
    public interface Evaluator {
        double @Nullable [] evaluate(Point point);
    }

    /** How it ended, with all that it ran and every iteration. */
    public record Outcome(Decision.Finish finish, List<Design> designs, List<Scored> history) {

        public Scored last() {
            return history.get(history.size() - 1);
        }

        public int evaluations() {
            return designs.stream().mapToInt(design -> design.runs().size()).sum();
        }
    }

    public static Outcome run(Analysis analysis, Evaluator evaluator, Consumer<Scored> progress) {
        List<String> names = analysis.blackBoxes().stream().map(Signature::name).toList();
        List<Design> designs =
                names.stream().map(name -> new Design(name, new ArrayList<>())).toList();
        List<Scored> history = new ArrayList<>();
        while (true) {
            Decision decision = Policy.decide(analysis, designs, history);
            if (!(decision instanceof Decision.Continue next)) {
                return new Outcome((Decision.Finish) decision, designs, history);
            }
            for (Point point : next.points()) {
                designs.get(names.indexOf(point.blackBox()))
                        .runs()
                        .add(new Run(point.inputs(), evaluator.evaluate(point), point.purpose()));
            }
            Fitted fitted = Steps.fit(analysis, Policy.iteration(analysis, designs, history, next.plan()));
            Scored scored = Steps.score(analysis, Steps.sample(analysis, fitted));
            history.add(scored);
            progress.accept(scored);
        }
    }
}
