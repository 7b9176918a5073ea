package io.sysrel.protocol.unit;

import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemBuilder;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.protocol.marginal.InputDefinition;
import io.sysrel.protocol.model.ModelDefinition;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the formulas of a problem that add or compare unlike units. */
public final class UnitCheck {
    /** One wrong unit may show in every limit state. */
    private static final int MOST_WARNINGS = 5;

    /**
     * A problem with all that declares or carries a unit.
     *
     * @param units of constants and outputs
     * @param quantity the limit state whose value counts, and not just its sign; null if there is none
     */
    public record Stated(
            Statement statement,
            Map<String, InputDefinition> inputs,
            Map<String, ModelDefinition> models,
            Map<String, String> units,
            @Nullable String quantity) {}

    private final Stated problem;
    private final Map<String, Double> constants;

    /** The constants with a unit. Parsed as variables, they are not folded into plain numbers. */
    private final List<String> quantities;

    private final Set<String> warnings = new LinkedHashSet<>();
    private String place = "";

    private UnitCheck(Stated problem, List<String> quantities) {
        this.problem = problem;
        constants = problem.statement().constants().values();
        this.quantities = quantities;
    }

    /** None if the declared units agree. */
    public static List<String> warnings(Stated problem) {
        if (problem.units().isEmpty() && problem.inputs().values().stream().allMatch(input -> input.unit() == null)) {
            return List.of();
        }
        List<String> declared = problem.statement().constants().values().keySet().stream()
                .filter(problem.units()::containsKey)
                .toList();
        // Some constant may have to stay a number, as in the places of interp. Each is then tried on its own.
        Predicate<String> free = name -> attempt(problem, List.of(name)).isPresent();
        return attempt(problem, declared)
                .or(() -> attempt(problem, declared.stream().filter(free).toList()))
                .orElse(List.of());
    }

    private static Optional<List<String>> attempt(Stated problem, List<String> quantities) {
        try {
            UnitCheck check = new UnitCheck(problem, quantities);
            check.checkAll(problem.statement());
            return Optional.of(check.warnings.stream().limit(MOST_WARNINGS).toList());
        } catch (IllegalArgumentException needsNumber) {
            return Optional.empty();
        }
    }

    private UnitInference inference(List<Optional<Unit>> slots) {
        return new UnitInference(
                slots::get,
                clash -> warnings.add(place + " " + clash
                        + ". Nothing is converted, so Pf may be far off, and any verdict is undecided. State both in one unit,"
                        + " or convert in the formula by a plain number."));
    }

    private Optional<Unit> declared(String name) {
        InputDefinition input = problem.inputs().get(name);
        return UnitInference.declared(input == null ? problem.units().get(name) : input.unit());
    }

    private void checkAll(Statement statement) {
        List<String> names = Stream.concat(quantities.stream(), problem.inputs().keySet().stream())
                .toList();
        List<Optional<Unit>> slots =
                new ArrayList<>(names.stream().map(this::declared).toList());
        UnitInference units = inference(slots);
        Scope scope = Scope.of(names, constants);
        statement.constants().formulas().forEach((name, formula) -> {
            place = "The constant " + name;
            var unused = units.of(scope.parse(formula));
        });
        problem.inputs().forEach((name, input) -> {
            place = "A parameter of " + name;
            input.formulas().forEach(formula -> {
                var unused = units.of(scope.parse(formula));
            });
        });
        List<Signature> models =
                statement.models().stream().map(Statement.Model::signature).toList();
        SystemBuilder builder = new SystemBuilder(names, constants, models);
        statement.variables().forEach(builder::variable);
        statement.limitStates().forEach(state -> builder.limitState(state.name(), state.formula()));
        statement.observations().forEach(builder::observation);
        SystemDefinition system = builder.build(statement.system());
        system.calls().forEach(call -> {
            Signature model = system.models().get(call.model());
            place = "An argument of " + model.name();
            slots.addAll(outputs(model, call.arguments().stream().map(units::of).toList()));
        });
        List<Optional<Unit>> margins = new ArrayList<>();
        system.limitStates().forEach(state -> {
            boolean quantity = state.name().equals(problem.quantity());
            boolean observed = margins.size() >= system.ownLimitStates().size();
            place = (quantity ? "The quantity of " : observed ? "The observation " : "The limit state ") + state.name();
            margins.add(quantity ? units.of(state.margin()) : units.ofMargin(state.margin()));
        });
        place = "The system formula";
        var unused = inference(margins).ofMargin(system.system());
    }

    /** As they are declared, or else as a formula model's arguments make them. */
    private List<Optional<Unit>> outputs(Signature model, List<Optional<Unit>> arguments) {
        Map<String, String> formulas =
                Objects.requireNonNull(problem.models().get(model.name())).outputFormulas();
        List<String> further = quantities.stream()
                .filter(name -> !model.inputs().contains(name))
                .toList();
        Scope scope = Scope.of(
                Stream.concat(model.inputs().stream(), further.stream()).toList(), constants);
        UnitInference inside =
                inference(Stream.concat(arguments.stream(), further.stream().map(this::declared))
                        .toList());
        List<Optional<Unit>> outputs = new ArrayList<>();
        for (String output : model.outputs()) {
            String name = model.name() + "." + output;
            place = "The output " + name;
            // An output may be a margin itself.
            Optional<Unit> derived =
                    Optional.ofNullable(formulas.get(output)).flatMap(formula -> inside.ofMargin(scope.parse(formula)));
            outputs.add(declared(name)
                    .or(() -> declared(name.replaceFirst("\\[\\d+]$", "")))
                    .or(() -> derived));
        }
        return outputs;
    }
}
