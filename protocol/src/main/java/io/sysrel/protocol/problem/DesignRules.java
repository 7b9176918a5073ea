package io.sysrel.protocol.problem;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.formula.Expressions;
import io.sysrel.core.internal.formula.Parser;
import io.sysrel.core.internal.formula.References;
import io.sysrel.core.internal.probability.Swept;
import io.sysrel.core.internal.scenario.InputMap;
import io.sysrel.core.internal.system.AnalysisException;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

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
        Vary vary = problem.vary();
        if (vary != null) {
            requireVariable(problem, vary, file.required("vary"));
        }
    }

    private static void requireVariable(Problem problem, Vary vary, Node node) {
        if (problem.settings().method() != Settings.Method.ADAPTIVE) {
            throw node.errorAtKey(
                    "needs analysis.method adaptive, since the paper's method does not estimate its error");
        }
        Formulation formulation = problem.formulation();
        List<String> varied = formulation.varied();
        Predicate<List<String>> reached =
                formulas -> !Collections.disjoint(References.of(formulas).values(), varied);
        if (reached.test(List.of(problem.systemFormula()))
                && !problem.limitStates().containsKey(vary.constant())) {
            throw node.errorAtKey(
                    "cannot vary " + vary.constant() + ", which system reads; move it into a limit state");
        }
        problem.inputs().forEach((name, input) -> {
            if (input.fit() != null && reached.test(input.formulas())) {
                throw node.errorAtKey("cannot vary " + vary.constant() + ", which the fitted input " + name + " reads");
            }
        });
        problem.models().forEach((name, model) -> {
            if (model.data() != null && !formulation.unlisted(name).isEmpty()) {
                throw node.errorAtKey("the data of model " + name + " does not say which "
                        + formulation.unlisted(name).get(0)
                        + " each row had; list that among the model's inputs, and give it a column in the data");
            }
        });
        SystemDefinition system = definition(formulation, problem, vary, node);
        BitSet read = system.inputsBehind(Expressions.slots(system.system())
                .mapToObj(j -> system.limitStates().get(j).margin())
                .toList());
        JointDistribution inputs = stations(formulation, problem, vary, node);
        if (InputMap.withGiven(inputs, read).stream()
                .noneMatch(input -> input < varied.size()
                        || reached.test(Objects.requireNonNull(
                                        problem.inputs().get(inputs.names().get(input)))
                                .formulas()))) {
            throw node.errorAtKey(
                    "the system does not depend on " + vary.constant() + ", so varying it would change nothing");
        }
    }

    private static SystemDefinition definition(Formulation formulation, Problem problem, Vary vary, Node node) {
        try {
            problem.models().forEach((name, model) -> {
                if (!formulation.unlisted(name).isEmpty()) {
                    BuiltInModel builtIn = formulation.builtIn(name);
                    builtIn.formulas().forEach(formula -> Parser.parse(formula, builtIn.scope()));
                }
            });
            return formulation.definition(problem.constants());
        } catch (IllegalArgumentException e) {
            throw node.errorAtKey(
                    "cannot vary " + vary.constant() + ", since a formula needs it to be fixed: " + e.getMessage());
        }
    }

    /** The inputs at one station, once they have been made at all. */
    private static JointDistribution stations(Formulation formulation, Problem problem, Vary vary, Node node) {
        Swept range = vary.range(problem.target() != null);
        try {
            Stream.concat(range.marks().stream(), Stream.of(range.upper(), range.fromStandard(0)))
                    .forEach(formulation::station);
            return formulation.station(range.lower());
        } catch (AnalysisException e) {
            throw node.errorAtKey(String.valueOf(e.getMessage()));
        }
    }
}
