package io.sysrel.protocol.problem;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.problem.statement.StatedProblem;
import io.sysrel.core.internal.problem.system.AnalysisException;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.model.BuiltInModel;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Refuses design questions that cannot be answered, before any run is spent on them. */
final class DesignRules {
    private DesignRules() {}

    static void require(Problem problem, Section file) {
        if (problem.settings().stop() == Settings.Stop.VERDICT) {
            Node accuracy =
                    Section.of(file.required("analysis"), AnalysisSection.KEYS).required("accuracy");
            if (problem.target() == null) {
                throw accuracy.error("is verdict, which needs a target, such as target: {beta: 3.8}");
            }
            if (problem.vary() != null) {
                throw accuracy.error(
                        "cannot be verdict under vary, since a size and a curve need a number, such as 0.1");
            }
        }
        file.optional("exceedance").ifPresent(node -> requireExceedance(problem, node));
        file.optional("observations")
                .ifPresent(node -> node.check(() -> problem.learner().blackBoxes()));
        Vary vary = problem.vary();
        if (vary != null) {
            requireVariable(problem, vary, file.required("vary"));
        }
    }

    private static void requireExceedance(Problem problem, Node node) {
        if (problem.vary() != null) {
            throw node.errorAtKey("is a question of its own, and cannot be combined with vary");
        }
        if (problem.target() != null && problem.limitStates().isEmpty()) {
            throw node.errorAtKey("has no verdict, and a target needs limit states");
        }
        requireAdaptive(problem, node);
        node.check(problem::learner);
    }

    private static void requireAdaptive(Problem problem, Node node) {
        if (problem.settings().method() != Settings.Method.ADAPTIVE) {
            throw node.errorAtKey(
                    "needs analysis.method adaptive, since the paper's method does not estimate its error");
        }
    }

    private static void requireVariable(Problem problem, Vary vary, Node node) {
        requireAdaptive(problem, node);
        StatedProblem stated = problem.asAsked();
        List<String> varied = stated.varied();
        Predicate<List<String>> reached =
                formulas -> !Collections.disjoint(References.of(formulas).values(), varied);

        problem.inputs().forEach((name, input) -> {
            if (input.fit() != null && reached.test(input.formulas())) {
                throw node.errorAtKey("cannot vary " + vary.constant() + ", which the fitted input " + name + " reads");
            }
        });
        problem.models().forEach((name, model) -> {
            if (model.data() != null && !unlisted(problem, stated, name).isEmpty()) {
                throw node.errorAtKey("the data of model " + name + " does not say which "
                        + unlisted(problem, stated, name).get(0)
                        + " each row had; list that among the model's inputs, and give it a column in the data");
            }
        });
        requireFormulas(stated, problem, vary, node);
        try {
            stated.domain().requireInputs();
        } catch (AnalysisException e) {
            throw node.errorAtKey(String.valueOf(e.getMessage()));
        }
        stated.unanswerable().ifPresent(reason -> {
            throw node.errorAtKey(reason);
        });
    }

    /** The varied constants that a model reads by itself. */
    private static List<String> unlisted(Problem problem, StatedProblem stated, String model) {
        return stated.argumentsOf(model).stream()
                .skip(problem.model(model).inputs().size())
                .toList();
    }

    private static void requireFormulas(StatedProblem stated, Problem problem, Vary vary, Node node) {
        try {
            problem.models().forEach((name, model) -> {
                if (!unlisted(problem, stated, name).isEmpty()) {
                    BuiltInModel builtIn = problem.builtInAsRun(name);
                    builtIn.definition()
                            .formulas()
                            .forEach(formula -> builtIn.scope().parse(formula));
                }
            });
            stated.system();
        } catch (IllegalArgumentException e) {
            throw node.errorAtKey(
                    "cannot vary " + vary.constant() + ", since a formula needs it to be fixed: " + e.getMessage());
        }
    }
}
