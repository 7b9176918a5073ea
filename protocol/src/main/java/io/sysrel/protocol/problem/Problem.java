package io.sysrel.protocol.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.problem.statement.StatedProblem;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemBuilder;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.probability.ProbabilityQuestion;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.protocol.design.Exceedance;
import io.sysrel.protocol.design.Observed;
import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.format.OmittedIfEmpty;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.marginal.FitSummary;
import io.sysrel.protocol.marginal.InputDefinition;
import io.sysrel.protocol.marginal.InputLaw;
import io.sysrel.protocol.marginal.Parameter;
import io.sysrel.protocol.model.BuiltInModel;
import io.sysrel.protocol.model.CommandSources;
import io.sysrel.protocol.model.EarlierRuns;
import io.sysrel.protocol.model.FormulaModel;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.unit.UnitCheck;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as resolved: truss and data files are inlined and defaults filled in. Its JSON is a problem file. Maps keep
 * the order of the file.
 *
 * @param constantFormulas of the constants that were given as formulas of others
 * @param variables formulas by name, which those after them and the limit states may read
 * @param limitStates formulas by name; none are needed for an exceedance
 * @param system null when there is one limit state and the file gives none
 * @param units of constants, and of outputs by names such as {@code beam.stress}
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonPropertyOrder({
    "formatVersion",
    "name",
    "description",
    "constants",
    "constantFormulas",
    "inputs",
    "dependence",
    "models",
    "variables",
    "limitStates",
    "system",
    "observations",
    "target",
    "vary",
    "exceedance",
    "units"
})
public record Problem(
        int formatVersion,
        String name,
        @Nullable String description,
        Map<String, Double> constants,
        @OmittedIfEmpty Map<String, String> constantFormulas,
        Map<String, InputDefinition> inputs,
        List<Dependence> dependence,
        Map<String, ModelDefinition> models,
        @OmittedIfEmpty Map<String, String> variables,
        Map<String, String> limitStates,
        @Nullable String system,

        @OmittedIfEmpty Map<String, Observed> observations,

        @Nullable Target target,
        @Nullable Vary vary,
        @Nullable Exceedance exceedance,
        @OmittedIfEmpty Map<String, String> units,

        @JsonProperty("analysis")
        @JsonSerialize(converter = AnalysisSection.FromSettings.class)
        @JsonDeserialize(converter = AnalysisSection.ToSettings.class)
        Settings settings) {

    /** The newest version of the problem file. */
    public static final int FORMAT_VERSION = 1;

    /** A spread this wide is rarer than a percentage written without its sign. */
    private static final double SUSPECT_COV = 3;

    /** The random inputs. */
    public JointDistribution distribution() {
        return asStated().inputs();
    }

    /** Without its observations, which add an input of their own. */
    private StatedProblem asStated() {
        return new StatedProblem(statement(Map.of(), Map.of()), List.of());
    }

    /** The problem as it is learned and run, under its question. */
    StatedProblem asAsked() {
        return new StatedProblem(statement(constants, observations), question().constants());
    }

    private Question question() {
        if (exceedance != null) {
            return exceedance.question();
        }
        return vary == null ? ProbabilityQuestion.of(settings) : vary.question(constantsWithFormulas(), target != null);
    }

    /** @param changeable the constants to look for inside models, which takes a pass over all their formulas */
    private Statement statement(Map<String, Double> changeable, Map<String, Observed> observed) {
        Map<String, SystemBuilder.Observation> seen = new LinkedHashMap<>();
        observed.forEach((key, own) -> seen.put(key, own.toCore()));
        Statement stated = new Statement(
                constantsWithFormulas(),
                new LinkedHashMap<>(inputs),
                dependence.stream().map(Dependence::block).toList(),
                signatures(models).stream()
                        .map(each -> new Statement.Model(
                                each,
                                model(each.name()).constantsInside(changeable),
                                model(each.name()).cost()))
                        .toList(),
                variables,
                limitStates.entrySet().stream()
                        .map(state -> new Statement.Margin(state.getKey(), state.getValue()))
                        .toList(),
                system,
                seen,
                inputs.values().stream()
                        .flatMap(input -> input.measurements().stream())
                        .anyMatch(data -> Objects.requireNonNullElse(data.predictive(), target != null)));
        return question().restated(stated);
    }

    /** The formulas of the limit states, and of any that the question adds. */
    public Map<String, String> margins() {
        Map<String, String> all = new LinkedHashMap<>(limitStates);
        Optional.ofNullable(exceedance).ifPresent(asked -> all.put(Exceedance.NAME, asked.of()));
        return all;
    }

    /** The formulas of all those, and of the observations. */
    public List<String> formulas() {
        return Stream.concat(
                        margins().values().stream(),
                        observations.values().stream().map(own -> own.toCore().formula()))
                .toList();
    }

    /** The problem with no exceedance, in which reaching this value is a limit state. */
    public Problem exceeding(double value) {
        String level = Numbers.format(value);
        Map<String, String> all = margins();
        all.computeIfPresent(Exceedance.NAME, (state, quantity) -> level + " - (" + quantity.strip() + ")");
        return new Problem(
                formatVersion,
                name,
                description,
                constants,
                constantFormulas,
                inputs,
                dependence,
                models,
                variables,
                all,
                limitStates.isEmpty() ? null : systemFormula(),
                observations,
                target,
                vary,
                null,
                units,
                settings);
    }

    /** The constants, able to follow one another. */
    public Statement.Constants constantsWithFormulas() {
        return new Statement.Constants(constants, constantFormulas);
    }

    /** The inputs before any copula joins them. */
    static JointDistribution.Builder independent(Map<String, InputDefinition> inputs, Map<String, Double> constants) {
        JointDistribution.Builder builder = JointDistribution.builder();
        List<String> names = List.copyOf(inputs.keySet());
        inputs.forEach((input, definition) -> {
            InputLaw law = new InputLaw(definition, names, constants);
            builder.input(input, law.given(), law::marginal);
        });
        return builder;
    }

    InputLaw law(String input) {
        return new InputLaw(Objects.requireNonNull(inputs.get(input)), List.copyOf(inputs.keySet()), constants);
    }

    /** Those of the inputs that have one, at these values of the constants. */
    public Map<String, Double> characteristicValues(Map<String, Double> at) {
        Map<String, Double> values = new LinkedHashMap<>();
        inputs.forEach((input, definition) -> Optional.ofNullable(definition.characteristic())
                .ifPresent(own -> values.put(input, own.of(definition, at))));
        return values;
    }

    /** Each input that is fitted to measurements, beside those. */
    public List<FitSummary> fits() {
        return FitSummary.of(inputs, constants);
    }

    /** Whether a fit is taken as true, though its author has not said that it may be. */
    public boolean takesFitOnTrust() {
        return inputs.values().stream()
                .flatMap(input -> input.measurements().stream())
                .anyMatch(data -> data.predictive() == null);
    }

    /** The parsed limit states and system. */
    public SystemDefinition definition() {
        return asStated().system();
    }

    /** The same with the observations, which add limit states and a last input of their own. */
    public SystemDefinition observedDefinition() {
        return new StatedProblem(statement(Map.of(), observations), List.of()).system();
    }

    /** A learner of this problem. */
    public Learner learner() {
        return new Learner(
                asAsked(), question(), target == null ? settings : settings.withTarget(target.probability()));
    }

    /** The names of the values in a run of a model. They may end with constants that the question sets. */
    public List<String> argumentsOf(String model) {
        return vary == null ? model(model).inputs() : asAsked().argumentsOf(model);
    }

    /** The names of the models that a limit state or an observation calls. */
    public List<String> calledModels() {
        SystemDefinition definition = observedDefinition();
        return definition.calls().stream()
                .map(call -> definition.models().get(call.model()).name())
                .distinct()
                .toList();
    }

    /** The system's formula, which is the limit state's name when the file has only one. */
    public String systemFormula() {
        return system == null ? margins().keySet().iterator().next() : system.strip();
    }

    /** The model of this name. */
    public ModelDefinition model(String model) {
        return Objects.requireNonNull(models.get(model), model);
    }

    /** A formula or a truss as it is stated, with every constant at its own value. */
    public BuiltInModel builtIn(String name) {
        return builtIn(name, asStated());
    }

    /** What a model run names, if any worker can run it: a formula, a truss, or a limit state that calls no model. */
    public BuiltInModel builtInAsRun(String name) {
        return builtIn(name, asAsked());
    }

    /** A limit state that calls no model is a model of the inputs that it names. */
    private BuiltInModel builtIn(String name, StatedProblem stated) {
        if (models.containsKey(name)) {
            ModelDefinition.BuiltIn definition = model(name)
                    .builtIn()
                    .orElseThrow(() -> new IllegalArgumentException(name + " is not a formula or a truss"));
            return BuiltInModel.of(definition.taking(stated.argumentsOf(name)), constants, Map.of());
        }
        Map<String, String> states = margins();
        String state =
                states.containsKey(name) ? name : name.substring(0, name.length() - Ledger.ModelRun.NAMESAKE.length());
        Map<String, String> output = Map.of(state, Objects.requireNonNull(states.get(state), state));
        SystemDefinition parsed = stated.system();
        List<String> read = IntStream.of(
                        parsed.inputsOf(List.copyOf(states.keySet()).indexOf(state)))
                .mapToObj(parsed.inputs()::get)
                .toList();
        return BuiltInModel.of(new FormulaModel(read, output, null, null), constants, variables);
    }

    /** The rows of {@code data} that start a black box's design. A limit state has none. */
    public Design earlierRuns(String blackBox) {
        ModelDefinition model = settings.learn() == Settings.Learn.MODELS ? models.get(blackBox) : null;
        EarlierRuns data = model == null ? null : model.data();
        return new Design(
                blackBox,
                model == null || data == null
                        ? List.of()
                        : data.runs(model.inputs().size()));
    }

    /** What is allowed, but probably not what the author meant. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        models.forEach((model, definition) -> {
            EarlierRuns data = definition.data();
            if (data != null && settings.learn() == Settings.Learn.LIMIT_STATES) {
                warnings.add("The data of model " + model + " is not used: it needs analysis.learn: models.");
            } else if (data != null && data.contradicts(definition.inputs().size())) {
                warnings.add("The data of model " + model + " has rows with the same inputs and different outputs."
                        + " Remove those of another model or version: no surrogate can fit both.");
            }
        });
        inputs.forEach((input, definition) -> {
            double cov = definition.parameters().get("cov") instanceof Parameter.Fixed fixed ? fixed.value() : 0;
            if (cov >= SUSPECT_COV) {
                warnings.add("The cov of " + input + " makes its standard deviation " + Numbers.format(cov)
                        + " times its mean; for a percentage, write " + Numbers.format(cov) + "%.");
            }
        });
        if (target != null && settings.method() == Settings.Method.PAPER) {
            warnings.add(
                    "The verdict stays undecided under the paper's method, whose interval leaves out the surrogates' error.");
        }
        warnings.addAll(unitClashes());
        inputs.keySet().stream()
                .filter(input -> law(input).truncatedFarOut())
                .forEach(input -> warnings.add("The truncation of " + input
                        + " keeps less than a billionth of its distribution. Check its bounds and their units."));
        fits().forEach(fit -> warnings.addAll(fit.warnings()));
        JointDistribution alone = independent(inputs, constants).build();
        dependence.forEach(block -> block.repair(alone).ifPresent(warnings::add));
        if (system != null) {
            Set<String> read = References.of(List.of(system)).names();
            List<String> idle = limitStates.keySet().stream()
                    .filter(state -> !read.contains(state))
                    .toList();
            if (!idle.isEmpty()) {
                warnings.add("The system formula leaves out " + String.join(", ", idle) + ", so Pf does too.");
            }
        }
        return warnings;
    }

    /** A warning for each formula that adds or compares unlike units. */
    public List<String> unitClashes() {
        return UnitCheck.warnings(new UnitCheck.Stated(
                statement(Map.of(), observations), inputs, models, units, exceedance == null ? null : Exceedance.NAME));
    }

    /** A sentence for each model that cannot be run on this machine, since its script is missing. */
    public List<String> missingScripts() {
        return calledModels().stream()
                .flatMap(called -> model(called)
                        .sources()
                        .flatMap(CommandSources::missingScript)
                        .map(why -> "The model " + called + " cannot be run: " + why + ".")
                        .stream())
                .toList();
    }

    /** This problem under other settings. */
    public Problem withSettings(Settings other) {
        return with(models, other);
    }

    /** This problem with one of its models defined otherwise. */
    public Problem withModel(String model, ModelDefinition definition) {
        Map<String, ModelDefinition> changed = new LinkedHashMap<>(models);
        changed.put(model, definition);
        return with(changed, settings);
    }

    /** This problem with another seed. */
    public Problem withSeed(long seed) {
        return withSettings(settings.withSeed(seed));
    }

    /** The problem as a server may see it: commands, UM-Bridge models and functions are cut down to signature, version and digest. */
    public Problem forSubmission() {
        return withModels(
                model -> model.local().map(ModelDefinition.Local::submitted).orElse(model));
    }

    /** The problem without its rows of {@code data}, for messages that carry the designs anyway. */
    public Problem withoutData() {
        return withModels(model -> model.withData(null));
    }

    /** The differences that could make a model give other outputs in the other problem. */
    public List<ModelChange> modelChanges(Problem other) {
        return ModelChange.between(this, other);
    }

    static List<Signature> signatures(Map<String, ModelDefinition> models) {
        return models.entrySet().stream()
                .map(model -> new Signature(
                        model.getKey(),
                        model.getValue().inputs(),
                        model.getValue().outputNames()))
                .toList();
    }

    private Problem withModels(UnaryOperator<ModelDefinition> change) {
        Map<String, ModelDefinition> changed = new LinkedHashMap<>(models);
        changed.replaceAll((model, definition) -> change.apply(definition));
        return with(changed, settings);
    }

    private Problem with(Map<String, ModelDefinition> otherModels, Settings otherSettings) {
        return new Problem(
                formatVersion,
                name,
                description,
                constants,
                constantFormulas,
                inputs,
                dependence,
                otherModels,
                variables,
                limitStates,
                system,
                observations,
                target,
                vary,
                exceedance,
                units,
                otherSettings);
    }
}
