package org.isopleth.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.isopleth.samples.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2*x - 4/2          | 5
            8 - x - 1              | 4
            12 / x / 2             | 2
            -x^2                   | -9
            2^x**2                 | 512
            4^-0.5 * x             | 1.5
            2 * -(x + +1)          | -8
            1.5e2 + .5 + 2. + 1E-1 | 152.6
            log(exp(x)) + ln(1)    | 3
            log10(1e3) * sqrt (4)  | 6
            atan2(1, 0) / pi       | 0.5
            min(5, x, 4) + max(1, 2) + pow(2, x) + abs(-1) | 14
            asin(sin(0.1)) + acos(cos(0.2)) + atan(tan(0.4)) | 0.7
            sinh(x) / cosh(x) - tanh(x) | 0
            """)
    void followsTheRulesOfArithmetic(String text, double expected) {
        assertThat(Formula.parse(text).evaluate(name -> 3)).isCloseTo(expected, within(1e-12));
    }

    @Test
    void listsNamesInTheOrderOfFirstUse() {
        assertThat(Formula.parse("sigma8*theta[1,2] + chi2__a.b/sigma8 - `100*theta s` + pi*`pi` + exp(Ω)")
                        .names())
                .containsExactly("sigma8", "theta[1,2]", "chi2__a.b", "100*theta s", "pi", "Ω");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''        | 1 | found the end
            1 +       | 4 | a number, a name
            2 x       | 3 | an operator
            2e        | 2 | an operator
            (1 + 2    | 7 | or )
            1 + 2)    | 6 | found ")"
            1 * * 2   | 5 | found "*"
            1 + f(2)  | 5 | no function named f
            sin(1, 2) | 1 | 1 argument, not 2
            max(1)    | 1 | 2 arguments, not 1
            1 + `a    | 5 | not closed
            ``        | 1 | no name
            1e999     | 1 | too large
            """)
    void saysWhatIsWrongAndWhere(String text, int character, String words) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("at character " + character + ":", words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "-", "2^", "ln(", "1+1+1+"})
    void refusesWhatIsTooDeepOrTooLong(String part) {
        assertThatThrownBy(() -> Formula.parse(part.repeat(3000) + "1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the limit");
    }

    @Test
    void evaluatesTheLongestFlatChain() {
        assertThat(Formula.parse("x+".repeat(4999) + "x").evaluate(name -> 1)).isEqualTo(5000);
    }
}
