"""Writes form.json: four problems, each with OpenTURNS's FORM and SORM. Run with Debian's python3-openturns.

    /usr/bin/python3 cli/src/test/reference/form.py > cli/src/test/resources/io/sysrel/cli/form.json
"""
import json

import openturns as ot

FAMILIES = {
    "normal": ot.Normal,
    "lognormal": lambda mean, std: ot.LogNormalMuSigma(mean, std).getDistribution(),
    "gumbel": lambda mean, std: ot.GumbelMuSigma(mean, std).getDistribution(),
    "weibull": lambda mean, std: ot.WeibullMinMuSigma(mean, std).getDistribution(),
}


def case(name: str, laws: dict, margins: list[str], rho: float = 0) -> dict:
    """The margins fail together. Any rho joins the first two inputs."""
    correlation = ot.CorrelationMatrix(len(laws))
    correlation[0, 1] = rho
    joint = ot.ComposedDistribution([FAMILIES[family](mean, std) for family, mean, std in laws.values()],
                                    ot.NormalCopula(correlation))
    vector = ot.RandomVector(joint)
    events = [ot.ThresholdEvent(ot.CompositeRandomVector(ot.SymbolicFunction(list(laws), [margin]), vector),
                                ot.Less(), 0)
              for margin in margins]
    solver = ot.AbdoRackwitz()
    solver.setMaximumEvaluationNumber(100_000)
    solver.setMaximumIterationNumber(1000)
    for limit in "Absolute", "Relative", "Residual", "Constraint":
        getattr(solver, f"setMaximum{limit}Error")(1e-9)
    problem = {
        "name": name,
        "inputs": {x: {"distribution": family, "mean": mean, "std": std} for x, (family, mean, std) in laws.items()},
        "dependence": [{"copula": "gaussian", "inputs": list(laws)[:2], "rho": rho}] if rho else [],
        "limitStates": {f"g{j}": margin for j, margin in enumerate(margins)},
        "system": "max(g0, g1)" if len(margins) > 1 else "g0",
    }
    if len(margins) > 1:
        system = ot.SystemFORM(solver, ot.IntersectionEvent(events), joint.getMean())
        system.run()
        return {"problem": problem, "formPf": system.getResult().getEventProbability()}
    sorm = ot.SORM(solver, events[0], joint.getMean())
    sorm.run()
    found = sorm.getResult()
    beta = found.getHasoferReliabilityIndex()
    alpha = {x: -u / beta for x, u in zip(laws, found.getStandardSpaceDesignPoint())}
    return {"problem": problem, "formPf": ot.Normal().computeCDF(-beta), "sormPf": found.getEventProbabilityBreitung(),
            "point": dict(zip(laws, found.getPhysicalSpaceDesignPoint())),
            "alpha": {x: value for k, (x, value) in enumerate(alpha.items()) if k > 1 or not rho}}


print(json.dumps([
    case("shaft", {"fy": ("lognormal", 300, 25), "M": ("gumbel", 120, 25), "T": ("normal", 90, 20),
                   "d": ("normal", 1, 0.03)},
         ["fy - sqrt(M^2 + 0.75*T^2)/d^3"]),
    case("concave", {"a": ("normal", 0, 1), "b": ("normal", 0, 1), "c": ("normal", 0, 1)},
         ["3.5 - a - 0.06*(b - 0.5)^2 + 0.1*c^2 - 0.04*b*c"]),
    case("correlated", {"G": ("gumbel", 10, 2), "Q": ("lognormal", 6, 2), "R": ("weibull", 45, 4)},
         ["R - G - Q - 0.02*G*Q"], 0.6),
    # OpenTURNS takes each plane at its own design point, which is the same as at the joint one where both are planes.
    case("parallel", {"R": ("lognormal", 10, 1), "S": ("lognormal", 5, 1.5), "U": ("lognormal", 6, 1)},
         ["R - S", "R - U"]),
], indent=1))
