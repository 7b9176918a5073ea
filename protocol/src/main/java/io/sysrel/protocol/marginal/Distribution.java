package io.sysrel.protocol.marginal;

import com.fasterxml.jackson.annotation.JsonValue;
import io.sysrel.protocol.input.Section;
import java.util.List;

/** The families of marginals, each with its spellings and the parameters it takes besides the moments. */
public enum Distribution {
    NORMAL("normal|gaussian|gauss|norm"),
    LOGNORMAL("lognormal|lognorm", "logMean|meanLog|muLog|lambda", "logStd|sdLog|sigmaLog|logSd|zeta", "location|loc"),
    GUMBEL("gumbel|gumbel-max|gumbel_r|extreme-value-1", "location|loc", "scale"),
    GUMBEL_MIN("gumbel-min|gumbel_l", "location|loc", "scale"),
    UNIFORM("uniform|rectangular", "lower|min|low|minimum", "upper|max|high|maximum"),
    EXPONENTIAL("exponential|expon|exp", "rate|lambda", "location|loc"),
    WEIBULL("weibull|weibull-min", "shape", "scale", "location|loc"),
    GAMMA("gamma", "shape", "scale", "location|loc"),
    FRECHET("frechet|fréchet", "shape", "scale", "location|loc"),
    BETA("beta", "alpha", "beta", "lower|min|low|minimum", "upper|max|high|maximum"),
    TRIANGULAR("triangular|triangle", "lower|min|low|minimum", "mode|peak", "upper|max|high|maximum"),
    LOGISTIC("logistic", "location|loc", "scale"),
    RAYLEIGH("rayleigh", "scale", "location|loc"),
    GEV("gev|generalized-extreme-value|generalised-extreme-value", "location|loc", "scale", "shape|xi"),
    GENERALIZED_PARETO(
            "generalized-pareto|generalised-pareto|gpd|genpareto", "location|loc|threshold", "scale", "shape|xi"),
    STUDENT("student|student-t|t", "nu|df|dof", "location|loc", "scale"),
    CONSTANT("constant|deterministic|fixed", "value"),
    BERNOULLI("bernoulli", "p|probability"),
    POISSON("poisson", "mean|lambda"),
    DISCRETE("discrete|categorical", "values", "probabilities"),
    MIXTURE("mixture", "components"),
    TABLE("table|tabulated", "values", "cdf", "exceedance", "interpolation");

    private final String spellings;
    private final String parameters;

    Distribution(String spellings, String... parameters) {
        this.spellings = spellings;
        this.parameters = String.join(" ", parameters);
    }

    /** Its name in a problem file. */
    @JsonValue
    public String word() {
        return Section.name(spellings);
    }

    /** Whether it can be given by its moments or its quantiles. */
    boolean continuousFamily() {
        return compareTo(CONSTANT) < 0;
    }

    String spellings() {
        return spellings;
    }

    List<String> parameters() {
        return parameters.isEmpty() ? List.of() : List.of(parameters.split(" "));
    }
}
