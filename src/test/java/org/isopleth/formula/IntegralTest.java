package org.isopleth.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Integrals and conditionals in formulas, against closed forms. */
class IntegralTest {
    private static final double TOLERANCE = 1e-7;

    private static double valueOf(String text) {
        return Formula.parse(text).evaluate(name -> 0.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integral(x^2, x, 0, 3)                        | 9
            integral(x^2, x, 3, 0)                        | -9
            integral(1/x, x, 2, 2)                        | 0
            integral(exp(-x^2), x, -50, 70)               | sqrt(pi)
            integral(exp(-x^2), x, -1000, 2100)           | sqrt(pi)
            integral(1/sqrt(x), x, 0, 4)                  | 4
            integral(1/sqrt(1 - x^2), x, -1, 1)           | pi
            integral(ln(x), x, 0, 1)                      | -1
            integral(x^3/(exp(x) - 1), x, 0, 60)          | pi^4/15
            integral(abs(x - a), x, 0, 1)                 | 0.29
            integral(if(x < 1e-4, 1e4, 0), x, 0, 1)       | 1
            integral(sin(200*x)^2, x, 0, pi)              | pi/2
            integral(cos(64*pi*x), x, 0, 1) + 1           | 1
            integral((1 + x)^-1.5, x, 0, 1100)            | 2 - 2/sqrt(1101)
            integral(1e-200*x, x, 0, 1)                   | 5e-201
            integral(integral(x*y, y, 0, x), x, 0, 2)     | 2
            integral(integral(x, x, 0, x), x, 0, 3)       | 4.5
            integral(x, x, 0, integral(2 + 0*y, y, 0, a)) | 0.18
            if(a > 0, 1, ln(-1))                          | 1
            if(0 < a < 0.2 or not a != 0.3, 2, 3)         | 2
            if((if(a > 1, 5, 6) + 1) > 6.5, 1, 2)         | 1
            if(a < 0 and ln(-a) > 1, 1, 2)                | 2
            """)
    void equalsItsClosedForm(String formula, String exact) {
        assertThat(valueOf(formula)).isCloseTo(valueOf(exact), within(TOLERANCE * Math.abs(valueOf(exact))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "integral(1/x, x, 0, 1)",
                "integral(1/x, x, -1, 1)",
                "integral(1/(x - a), x, 0, 1)",
                "integral(1/(x - a)^2, x, 0, 1)",
                "integral(1/(1 - x), x, 0, 1)",
                "integral(tan(x), x, 0, pi)",
                "integral(sin(1/x), x, 0, 1)",
                "integral(sin(1e6*x), x, 0, 1)",
                "integral(sqrt(x), x, -1, 1)",
                "integral(exp(-x), x, 0, 1/0)",
                "integral(integral(sin(1e5*x*y), y, 0, 1), x, 0, 1)",
                "if(ln(-a) > 0, 1, 2)"
            })
    void hasNoValueRatherThanAWrongOne(String formula) {
        assertThat(valueOf(formula)).isNaN();
    }

    @Test
    void aSingularityOrAStepAnywhereIsRightOrHasNoValue() {
        var random = new Random(1);
        Formula singular = Formula.parse("integral(abs(x - c)^p, x, 0, 1)");
        Formula step = Formula.parse("integral(if(x < c, 1, p), x, 0, 1)");
        for (int trial = 0; trial < 200; trial++) {
            double c = trial % 4 == 0 ? 0 : random.nextDouble();
            double p = random.nextDouble(-0.95, 1);
            double exact = (Math.pow(c, p + 1) + Math.pow(1 - c, p + 1)) / (p + 1);
            double found = singular.evaluate(name -> name.equals("c") ? c : p);
            if (p > 0 || !Double.isNaN(found)) {
                assertThat(found).as("c = %s, p = %s", c, p).isCloseTo(exact, within(TOLERANCE * exact));
            }
            assertThat(step.evaluate(name -> name.equals("c") ? c : p)).isCloseTo(c + p * (1 - c), within(TOLERANCE));
        }
    }

    static Stream<Arguments> sweeps() {
        return Stream.of(
                sweep("integral((1 + x)^-a, x, 0, z)", (a, z) -> (Math.pow(1 + z, 1 - a) - 1) / (1 - a)),
                sweep(
                        "integral(exp(-20*a*z), z, z, 9)",
                        (a, z) -> (Math.exp(-20 * a * z) - Math.exp(-180 * a)) / 20 / a),
                sweep("integral(a/x, x, 1.01, z)", (a, z) -> z == 0 ? Double.NaN : a * Math.log(z / 1.01)),
                sweep("integral(a*x^20, x, 0, z)", (a, z) -> a * Math.pow(z, 21) / 21),
                sweep("integral(if(x < a, 1, 0), x, 0, z)", Math::min),
                sweep("integral(a + 0*x, x, 1, 1/(1 + z))", (a, z) -> a * (1 / (1 + z) - 1)),
                sweep("integral(a + 0*x, x, 0, sin(9*z))", (a, z) -> a * Math.sin(9 * z)),
                sweep("integral(x*z, x, 0, a) + integral(x, x, 0, a)", (a, z) -> (z + 1) * a * a / 2),
                sweep("integral(1/(a - x), x, 0, z)", (a, z) -> Math.log(a / (a - z))),
                sweep("integral(integral(a + 0*y, y, 0, x), x, 0, z)", (a, z) -> a * z * z / 2));
    }

    private static Arguments sweep(String formula, DoubleBinaryOperator exact) {
        return Arguments.of(formula, exact);
    }

    @ParameterizedTest
    @MethodSource("sweeps")
    void aSweepGivesEachRowItsClosedFormAtEachPoint(String formula, DoubleBinaryOperator exact) {
        double[] a = new Random(2).doubles(20, 1.2, 2.5).toArray();
        var sweep = new FormulaSweep(Formula.parse(formula), "z", a.length, name -> a);
        double[][] found = new double[16][a.length];
        for (int first = 0; first < 192; first += found.length) {
            int start = first;
            double[] at = new double[found.length];
            Arrays.setAll(at, k -> (start + k) / 64.0);
            sweep.evaluate(at, found);
            for (int k = 0; k < at.length; k++) {
                for (int row = 0; row < a.length; row++) {
                    double expected = exact.applyAsDouble(a[row], at[k]);
                    double margin = Double.isNaN(expected) ? 0 : TOLERANCE * Math.abs(expected);
                    assertThat(found[k][row]).as("z = %s", at[k]).isCloseTo(expected, within(margin));
                }
            }
        }
    }

    @Test
    void theVariableIsNoNameOfTheFormulaAndCapturesNoRenamedOne() {
        Formula formula = Formula.parse("integral(x*y, x, 0, b)");
        assertThat(formula.names()).containsExactly("y", "b");
        assertThat(formula.resolved(name -> Formula.ofName("x")).evaluate(name -> 2))
                .isCloseTo(4, within(1e-12));
        assertThatThrownBy(() -> formula.requireNoneHidden("x"::equals))
                .hasMessageContaining("at character 15: x is a parameter");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integral(x, 0, 1)    | at character 13: expected the name of a variable
            integral(x, x, 0)    | at character 17: expected a comma, as in integral(formula, variable, from, to)
            if(a, 1, 2)          | at character 5: expected a comparison
            if(a > 0, 1)         | at character 12: expected a comma, as in if(condition, a, b)
            integral(integral(integral(x*y*z, x, 0, 1), y, 0, 1), z, 0, 1) | nested more than 2 deep
            integral(1/(1+z), x, 0, z) | at character 19: the integrand does not use its variable x
            integral(integral(x, x, 0, 1), x, 0, 1) | at character 32: the integrand does not use its variable x
            """)
    void anErrorPointsAtItsCharacter(String formula, String message) {
        assertThatThrownBy(() -> Formula.parse(formula)).hasMessageContaining(message);
    }

    @Test
    void tooMuchWorkIsRefused() {
        Formula formula = Formula.parse("integral(integral(sin(300*a*x*y)^2, y, 0, 3), x, 0, 3)");
        assertThatThrownBy(() -> formula.column(2, name -> new double[] {1, 1.1}))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("takes too long");
    }
}
