package io.sysrel.protocol.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.protocol.problem.ProblemReader;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitCheckTest {
    private static List<String> warnings(String first, String second, String formula, String... settings) {
        String text = """
                constants: {limit: 5, plain: 1000}
                inputs:
                  R: {distribution: normal, mean: 5, std: 1, unit: '%s'}
                  S: {distribution: normal, mean: 3, std: 1, unit: '%s'}
                  A: {distribution: normal, mean: 3, std: 1, unit: mm2}
                  theta: {distribution: normal, mean: 1, std: 0.1}
                models:
                  m: {type: formula, inputs: [S, A], outputs: {stress: S/A, sag: 2*S, list: [S, S]}}
                variables: {twice: S + S}
                limitStates: {g: '%s'}
                units: {limit: m, m.sag: mm}
                """.formatted(first, second, formula);
        return ProblemReader.readUntrusted(text.getBytes(UTF_8), List.of(settings))
                .warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MPa | N/mm2
            MPa | N/mm²
            MPa | MN m^-2
            MPa | N·mm⁻²
            Mpa | [MPa]
            kPa | kN/m^2
            kNm | kN m
            ft-kips | kip*ft
            k-ft | kip ft
            mph | mi/h
            KN/M2 | kPa
            N/MM2 | MPa
            µε | microstrain
            m AOD | m
            m | m a.s.l.
            KN.m | kN*m
            kN-m | kJ
            kNm/m | kN
            kNm2 | kN m²
            Nmm | mJ
            kN | kilonewtons
            kn | KN
            ksi | 1000 psi
            kip-ft | kip ft
            MPa m^0.5 | MPa√m
            MPa m^(1/2) | MPa sqrt(m)
            W/(m K) | W/m/K
            m3/s | 1000 l/s
            m/s | metres per second
            1/year | a^-1
            cycles | Cycle
            °C | deg C
            µm | um
            - | 1
            € | €
            """)
    void spellingsOfOneUnitAreAlike(String one, String other) {
        assertThat(warnings(one, other, "R - S")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kN | MN | R - S | adds or subtracts kN and MN, which differ by a factor of 1000.
            MPa | Pa | R + 1 - S | MPa and Pa
            mPa | MPa | R - S | mPa and MPa
            kN | kNm | R - S | kN and kNm.
            °C | K | R - S | °C and K.
            m AOD | mm | R - S | factor of 1000
            ton/m2 | kgf/m2 | R - S | ton/m2 and kgf/m2
            cycles | - | R - S | cycles and -
            deg | rad | R - S | deg and rad
            % | - | R - S | factor of 100
            g | m/s2 | R - S | g and m/s2
            kN | MN | if(R > S, 1, -1) | compares kN and MN
            kN | MN | min(R, S) - 2 | takes the min of kN and MN
            kN | MN | R - twice | kN and MN
            kN | MN | 1 - S/R | 1 and a ratio of MN/kN
            MPa | kN | R*A - abs(S) | MPa*mm2 and kN
            MPa | kN | R - m.stress | MPa and kN/mm2
            MPa | kN | limit - m.sag | m and mm
            kN | N | R - max(m.list) | kN and N
            kN | N | m(R + S, A).sag | An argument of m
            m | kN | R - sqrt(A) | m and mm2^0.5
            kN | MN | R - S + interp(theta, [0, limit], [0, 1]) | kN and MN
            """)
    void unlikeUnitsAreNamed(String one, String other, String formula, String message) {
        assertThat(warnings(one, other, formula)).singleElement().asString().contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            kN | MN | R - 1000*S
            kN | MN | R/plain - S
            kN | MN | R - theta*S
            MPa | N | R*A - S
            MPa | N | R - m.stress
            kN | kN | 1 - S/R
            mm | m | 0.004 - R/S
            kN | kN | min(R - S, limit - m.sag/1000)
            kN | g | R - S*R
            °C | K | 500 - (R + S)
            mm | N | R^2 - A*(S > 0)
            """)
    void whatMayBeRightDrawsNoWarning(String one, String other, String formula) {
        assertThat(warnings(one, other, formula)).isEmpty();
    }

    @Test
    void aSystemMayJoinAnyMarginsButNotAddThem() {
        assertThat(warnings("kN", "kN", "R - S", "limitStates.h=A", "system=min(g, h)"))
                .isEmpty();
        assertThat(warnings("kN", "kN", "R - S", "limitStates.h=A", "system=g + h"))
                .singleElement()
                .asString()
                .startsWith("The system formula adds");
    }
}
