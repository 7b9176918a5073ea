package io.sysrel.worker.model;

import io.sysrel.core.internal.formula.Parser;
import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.internal.formula.Scope;
import io.sysrel.core.internal.truss.Truss;
import io.sysrel.core.internal.truss.TrussException;
import io.sysrel.protocol.problem.BuiltInModel;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import java.util.List;

/** The models that run inside the worker. */
final class BuiltIns {

    private BuiltIns() {}

    static Simulator simulator(BuiltInModel model) {
        if (model.definition() instanceof ModelDefinition.Formula formula) {
            Scope scope = Scope.of(formula.inputs(), model.constants());
            List<Program> outputs = formula.outputs().values().stream()
                    .map(text -> Program.of(Parser.parse(text, scope)))
                    .toList();
            return (inputs, runName, custody) -> outputs.stream()
                    .mapToDouble(output -> output.evaluate(inputs))
                    .toArray();
        }
        Truss truss = ((ModelDefinition.Truss) model.definition()).truss().compile(model.constants());
        return (inputs, runName, custody) -> {
            try {
                Truss.Response response = truss.solve(inputs);
                return new double[] {response.maxStress(), response.maxDisplacement()};
            } catch (TrussException e) {
                throw new RunFailure(String.valueOf(e.getMessage()), e);
            }
        };
    }
}
