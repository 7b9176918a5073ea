package io.sysrel.protocol.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import io.sysrel.core.probability.PairCopula;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A pair copula as its author gave it: by its own parameter or by Kendall's tau. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PairDefinition(
        Family family,
        @Nullable Double theta,
        @Nullable Double rho,
        @Nullable Double tau,
        @Nullable Double nu,
        @Nullable Integer rotation) {

    static final String NU = "nu|df|dof";
    private static final String FAMILY = "family|copula|type";

    /** The families of pair copulas. */
    public enum Family {
        INDEPENDENT("independent|independence"),
        GAUSSIAN("gaussian|normal|gauss"),
        STUDENT("student|student-t|t"),
        GUMBEL("gumbel"),
        CLAYTON("clayton"),
        FRANK("frank");

        final String spellings;

        Family(String spellings) {
            this.spellings = spellings;
        }

        /** Its name in a problem file. */
        @JsonValue
        public String word() {
            return Section.name(spellings);
        }

        boolean elliptical() {
            return this == GAUSSIAN || this == STUDENT;
        }

        /** The keys of its parameters. */
        List<String> keys() {
            List<String> keys = new ArrayList<>();
            if (this != INDEPENDENT) {
                keys.addAll(List.of(elliptical() ? "rho" : "theta", "tau|kendall", "rotation"));
            }
            if (this == STUDENT) {
                keys.add(NU);
            }
            return keys;
        }
    }

    /** The copula that it describes. */
    public PairCopula toPair() {
        int degrees = rotation == null ? 0 : rotation;
        if (family == Family.INDEPENDENT) {
            return PairCopula.independent();
        }
        Double own = family.elliptical() ? rho : theta;
        if (own != null && tau == null) {
            return ofOwn(own).rotated(degrees);
        }
        if (own != null || tau == null) {
            throw new IllegalArgumentException("needs either " + (family.elliptical() ? "rho" : "theta") + " or tau");
        }
        // Gumbel and Clayton have only positive tau, so under a quarter turn a negative one can only be the result's.
        double unsigned = degrees % 180 == 90 ? Math.abs(tau) : tau;
        PairCopula pair = switch (family) {
            case GUMBEL -> PairCopula.gumbelOfTau(unsigned);
            case CLAYTON -> PairCopula.claytonOfTau(unsigned);
            case FRANK -> PairCopula.frankOfTau(tau);
            case STUDENT -> PairCopula.studentOfTau(tau, requiredNu(nu));
            default -> PairCopula.gaussianOfTau(tau);
        };
        return pair.rotated(degrees);
    }

    private PairCopula ofOwn(double parameter) {
        return switch (family) {
            case GUMBEL -> PairCopula.gumbel(parameter);
            case CLAYTON -> PairCopula.clayton(parameter);
            case FRANK -> PairCopula.frank(parameter);
            case STUDENT -> PairCopula.student(parameter, requiredNu(nu));
            default -> PairCopula.gaussian(parameter);
        };
    }

    /** The parameters that were given, in words. */
    String parameters() {
        List<String> names = List.of("theta", "rho", "tau", "nu", "rotation");
        List<@Nullable Number> values = Arrays.asList(theta, rho, tau, nu, rotation);
        StringJoiner words = new StringJoiner(", ");
        for (int k = 0; k < names.size(); k++) {
            Number value = values.get(k);
            if (value != null) {
                words.add(names.get(k) + " " + Numbers.format(value.doubleValue()));
            }
        }
        return words.toString();
    }

    static double requiredNu(@Nullable Double nu) {
        if (nu == null) {
            throw new IllegalArgumentException("needs nu, the degrees of freedom");
        }
        return nu;
    }

    static PairDefinition read(Node node) {
        Family family = Section.selector(node, FAMILY).choice(List.of(Family.values()), choice -> choice.spellings);
        List<String> keys = new ArrayList<>(List.of(FAMILY));
        keys.addAll(family.keys());
        Section section = Section.of(node, keys.toArray(String[]::new));
        PairDefinition pair = of(family, section);
        section.check(pair::toPair);
        return pair;
    }

    static PairDefinition of(Family family, Section section) {
        section.preferOverridden("theta", "rho", "tau");
        return new PairDefinition(
                family,
                section.optional("theta").map(Node::number).orElse(null),
                section.optional("rho").map(Node::number).orElse(null),
                section.optional("tau").map(Node::number).orElse(null),
                section.optional("nu").map(Node::number).orElse(null),
                section.optional("rotation")
                        .map(node -> (int) node.integer(0, 270))
                        .orElse(null));
    }
}
