package io.sysrel.worker.model;

import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.truss.Truss;
import io.sysrel.core.internal.math.truss.TrussException;
import io.sysrel.protocol.problem.BuiltInModel;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import java.util.List;
import java.util.stream.DoubleStream;

/** The models that run inside the worker. */
final class BuiltIns {

    private BuiltIns() {}

    static Simulator simulator(BuiltInModel model) {
        if (model.definition() instanceof ModelDefinition.Formula formula) {
            Scope scope = model.scope();
            List<Program> outputs = formula.outputs().values().stream()
                    .map(text -> Program.of(Parser.parse(text, scope)))
                    .toList();
            return (inputs, runName, custody) -> outputs.stream()
                    .mapToDouble(output -> output.evaluate(inputs))
                    .toArray();
        }
        ModelDefinition.Truss definition = (ModelDefinition.Truss) model.definition();
        Truss truss = definition.truss().compile(model.constants());
        return (inputs, runName, custody) -> {
            try {
                Truss.Response response = truss.solve(inputs);
                return DoubleStream.concat(
                                DoubleStream.of(response.maxStress(), response.maxDisplacement()),
                                definition.lists().stream()
                                        .flatMapToDouble(list -> DoubleStream.of(
                                                list.equals(ModelDefinition.Truss.STRESS)
                                                        ? response.stresses()
                                                        : response.distances())))
                        .toArray();
            } catch (TrussException e) {
                throw new RunFailure(String.valueOf(e.getMessage()), e);
            }
        };
    }
}
