package org.isopleth.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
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
    void refusesTenThousandLevelsInAFormulaOrACondition() {
        String deep = "(".repeat(10_000) + "x" + ")".repeat(10_000);
        assertThatThrownBy(() -> Formula.parse(deep))
                .isInstanceOf(BadInputException.class)
                .hasMessage("The formula is longer than 10,000 characters, which is the limit");
        for (String text : List.of(
                "(".repeat(4000) + "x<1" + ")".repeat(4000), "not ".repeat(2000) + "x<1", "-".repeat(9000) + "x<1")) {
            assertThatThrownBy(() -> Condition.parse(text))
                    .isInstanceOf(FormulaException.class)
                    .hasMessageContaining("nested more than 100 deep");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "java.lang.System.exit(1)",
                "T(java.lang.Runtime).getRuntime()",
                "x.getClass()",
                "__import__('os')",
                "${x}",
                "#{x}",
                "new File(x)",
                "x; y",
                "x = 1",
                "'a' + x",
                "x -> x",
                "eval(x)",
                "x ? 1 : 2",
                "x < 1",
                "x[y]"
            })
    void hasNothingButArithmetic(String text) {
        assertThatThrownBy(() -> Formula.parse(text)).isInstanceOf(FormulaException.class);
    }

    @Test
    void anyTextIsANumberOrAFault() {
        List<String> parts = List.of(
                "x", "1", ".", "e", "(", ")", "+", "-", "*", "^", ",", "`", " ", "max", "ln", "<", " and ", "not ", "=",
                "𝜎");
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            String text = random.ints(random.nextInt(1, 8), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining());
            try {
                if (trial % 2 == 0) {
                    Formula.parse(text).evaluate(name -> 2);
                } else {
                    holds(text, 2);
                }
                accepted++;
            } catch (FormulaException fault) {
                assertThat(fault.position()).isBetween(0, text.codePointCount(0, text.length()));
            }
        }
        assertThat(accepted).isBetween(100, 10_000);
    }

    private static boolean holds(String condition, double x) {
        return Condition.parse(condition)
                .<Double>test(
                        each -> value -> each.relation().holdsFor(each.margin().evaluate(name -> value)))
                .test(x);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
        x > 3                        ; false
        x >= 3                       ; true
        1 < x <= 3                   ; true
        4 < x < 9                    ; false
        (x + 1) * 2 == 8             ; true
        x != 3 or x < 0              ; false
        x < 9 or x < 0 and x > 5     ; true
        (x < 9 || x < 0) && x > 5    ; false
        not (x > 1 and x < 2)        ; true
        not x < 3                    ; true
        not 1 < x < 4                ; false
        ((x) > (1)) and notable > 1  ; true
        sqrt(-x) < 1                 ; false
        not sqrt(-x) < 1             ; false
        """)
    void conditionsFollowTheRulesOfLogic(String text, boolean expected) {
        assertThat(holds(text, 3)).isEqualTo(expected);
    }

    @Test
    void evaluatesTheLongestFlatChain() {
        assertThat(Formula.parse("x+".repeat(4999) + "x").evaluate(name -> 1)).isEqualTo(5000);
    }
}
