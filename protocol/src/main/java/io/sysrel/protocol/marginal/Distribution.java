package io.sysrel.protocol.marginal;

import com.fasterxml.jackson.annotation.JsonValue;
import io.sysrel.core.internal.math.fitting.Family;
import io.sysrel.protocol.input.Section;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The kinds of marginal, each with its spellings, and with those of its keys that are not its {@link Family}'s or are spelt otherwise. */
public enum Distribution {
    NORMAL("normal|gaussian|gauss|norm"),
    LOGNORMAL("lognormal|lognorm"),
    GUMBEL("gumbel|gumbel-max|gumbel_r|extreme-value-1"),
    GUMBEL_MIN("gumbel-min|gumbel_l"),
    UNIFORM("uniform|rectangular"),
    EXPONENTIAL("exponential|expon|exp"),
    WEIBULL("weibull|weibull-min"),
    GAMMA("gamma"),
    FRECHET("frechet|fréchet"),
    BETA("beta"),
    TRIANGULAR("triangular|triangle"),
    LOGISTIC("logistic"),
    RAYLEIGH("rayleigh"),
    GEV("gev|generalized-extreme-value|generalised-extreme-value", "shape|xi"),
    GENERALIZED_PARETO("generalized-pareto|generalised-pareto|gpd|genpareto", "location|loc|threshold", "shape|xi"),
    STUDENT("student|student-t|t"),
    CONSTANT("constant|deterministic|fixed"),
    BERNOULLI("bernoulli"),
    POISSON("poisson"),
    DISCRETE("discrete|categorical", "values", "probabilities"),
    MIXTURE("mixture", "components"),
    TABLE("table|tabulated", "values", "cdf", "exceedance", "interpolation");

    /** How parameters are spelt, whatever their family. */
    private static final String SPELLINGS =
            "logMean|meanLog|muLog|lambda logStd|sdLog|sigmaLog|logSd|zeta location|loc rate|lambda mean|lambda"
                    + " lower|min|low|minimum upper|max|high|maximum mode|peak nu|df|dof p|probability";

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

    /** Null for one that is made from lists. */
    @Nullable
    Family family() {
        return compareTo(DISCRETE) < 0 ? Family.valueOf(name()) : null;
    }

    /** Whether it can be given by its moments or its quantiles. */
    boolean continuousFamily() {
        return Optional.ofNullable(family()).filter(Family::continuous).isPresent();
    }

    boolean fittable() {
        return Optional.ofNullable(family()).filter(Family::fittable).isPresent();
    }

    String spellings() {
        return spellings;
    }

    /** The keys that it takes besides the moments, each with its spellings. */
    List<String> parameters() {
        Family family = family();
        List<String> spelt = List.of((parameters + " " + SPELLINGS).split(" "));
        return family == null
                ? List.of(parameters.split(" "))
                : family.parameters().stream()
                        .map(name -> spelt.stream()
                                .filter(key -> key.startsWith(name + "|"))
                                .findFirst()
                                .orElse(name))
                        .toList();
    }
}
