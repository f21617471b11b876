package org.isopleth.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isopleth.density.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitFormatterTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final Range EXTENT = new Range(0, 10, true, true);

    private static LimitFormatter paper(double centre, double sd, boolean integer) {
        return new LimitFormatter(centre, sd, integer, EXTENT, IntervalRule.PAPER, 0);
    }

    private static Limit limit(double level, double lower, double upper) {
        return Limit.between(level, Limit.Method.EQUAL_TAIL, lower, upper);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        PAPER       | 0 | 65.43  | 8.41  | 7.56   | 65^{+8}_{-8}
        PAPER       | 2 | 65.43  | 8.41  | 7.56   | 65.4^{+8.4}_{-7.6}
        PAPER       | 3 | 65.43  | 8.0   | 8.1    | 65.43\\pm 7.77
        EQUAL_TAILS | 0 | 65.43  | 8.41  | 7.56   | 65.4^{+8.4}_{-7.6}
        EQUAL_TAILS | 0 | 65.43  | 8.0   | 8.1    | 65.4^{+8.0}_{-8.1}
        EQUAL_TAILS | 0 | 65.43  | 8.01  | 8.02   | 65.4\\pm 8.0
        SHORTEST    | 0 | 10.312 | 12    | 0.052  | 10.312^{+12}_{-0.052}
        SHORTEST    | 1 | 0.3153 | 0.007 | 0.0072 | 0.315\\pm 0.007
        """)
    void givesAnErrorTheFiguresOfItsRuleOrThoseAskedFor(
            IntervalRule rule, int figures, double centre, double above, double below, String latex) {
        LimitFormatter formatter = new LimitFormatter(centre, 7.77, false, EXTENT, rule, figures);

        assertThat(formatter
                        .write(limit(0.68, centre - below, centre + above), true)
                        .latex())
                .isEqualTo(latex);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        false | -Infinity | 1.234  | 8.8    | Infinity | [0.00,\\,1.23]\\cup [8.80,\\,10.00]
        false | 1         | 2      | 2.0312 | 3        | [1.000,\\,2.000]\\cup [2.031,\\,3.000]
        false | 1e-9      | 2e-9   | 4e-9   | 5e-9     | \\left(\\,[1.00,\\,2.00]\\cup [4.00,\\,5.00]\\,\\right)\\cdot 10^{-9}
        true  | 1         | 1      | 4      | 6        | \\{1\\}\\cup [4,\\,6]
        """)
    void writesASplitRegionAsAUnion(boolean integer, double a, double b, double c, double d, String latex) {
        var pieces = List.of(new Limit.Piece(a, b), new Limit.Piece(c, d));
        LimitFormatter formatter = new LimitFormatter(b, 3, integer, EXTENT, IntervalRule.SHORTEST, 0);

        assertThat(formatter
                        .write(new Limit(0.68, Limit.Method.HIGHEST_DENSITY, pieces), true)
                        .latex())
                .isEqualTo(latex);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        mean and sd                     | 0.31534 | 0.00731 | 0.0072 | 0.0071 | 0.3153\\pm 0.0073
        errors just within a tenth      | 5       | 0.5     | 0.54   | 0.5    | 5.00\\pm 0.50
        errors just beyond a tenth      | 5       | 0.5     | 0.56   | 0.5    | 5.00^{+0.56}_{-0.50}
        both distances                  | 0.8111  | 0.013   | 0.012  | 0.015  | 0.811^{+0.012}_{-0.015}
        two figures for each error      | 2.99    | 1.5     | 0.86   | 2.1    | 2.99^{+0.86}_{-2.1}
        decimals added to three figures | 0.608   | 0.1     | 0.102  | 0.09   | 0.608^{+0.10}_{-0.090}
        no decimals past three figures  | 0.9612  | 0.01    | 0.014  | 0.0089 | 0.961^{+0.014}_{-0.0089}
        one figure for a wide error     | 24.3    | 4.2     | 4.2    | 4.2    | 24\\pm 4
        two for one below a tenth       | 67.3    | 4.2     | 4.2    | 4.2    | 67.3\\pm 4.2
        two for a value below twenty    | 19.3    | 4.2     | 4.2    | 4.2    | 19.3\\pm 4.2
        an error that rounds up a digit | 1.2345  | 0.0998  | 0.1    | 0.1    | 1.23\\pm 0.10
        no negative zero                | -0.001  | 1       | 1      | 1      | 0.0\\pm 1.0
        a negative value                | -1.034  | 0.12    | 0.12   | 0.12   | -1.03\\pm 0.12
        a small power factored out      | 2.1e-9  | 3e-11   | 3e-11  | 3e-11  | \\left(\\,2.100\\pm 0.030\\,\\right)\\cdot 10^{-9}
        a large power factored out      | 3.2e5   | 1e4     | 2e4    | 1e4    | \\left(\\,3.20^{+0.20}_{-0.10}\\,\\right)\\cdot 10^{5}
        a power of four left in         | 2.1e-4  | 3e-5    | 3e-5   | 3e-5   | 0.000210\\pm 0.000030
        an sd swollen by the tails      | 0       | 1.7     | 1.2    | 1.2    | 0.0\\pm 1.2
        a centre on a limit             | 3       | 1       | 1      | 0      | 3.0^{+1.0}_{-0}
        a centre outside the limits     | 3       | 1       | -0.5   | 1.5    | 3.00^{-0.50}_{-1.5}
        limits that coincide            | 0.5     | 0.01    | 0      | 0      | 0.5
        """)
    void writesTwoTails(String rule, double centre, double sd, double above, double below, String latex) {
        assertThat(paper(centre, sd, false)
                        .write(limit(0.68, centre - below, centre + above), true)
                        .latex())
                .isEqualTo(latex);
    }

    @Test
    void usesPlusMinusOnlyAtTheFirstLevelAndTheSdOnlyAtOneSigma() {
        LimitFormatter formatter = paper(10, 1, false);

        assertThat(formatter.write(limit(0.95, 8, 12), false).latex()).isEqualTo("10.0^{+2.0}_{-2.0}");
        assertThat(formatter.write(limit(0.95, 8, 12), true).latex()).isEqualTo("10.0\\pm 2.0");
    }

    @ParameterizedTest
    @CsvSource({
        "0.24149, 0.1, 0.241",
        "0.2, 0.1, 0.200",
        "1234.5, 500, 1230",
        "9.996, 3, 10.0",
        "-0.0, 1, 0",
        "2.345678e-7, 1e-7, 2.35\\cdot 10^{-7}",
        "1.000234, 1e-4, 1.00023"
    })
    void writesOneTailToThreeFiguresOrAsManyAsTellItApart(double value, double sd, String number) {
        LimitFormatter formatter = paper(value, sd, false);

        assertThat(formatter.write(limit(0.95, -OPEN, value), true).latex()).isEqualTo("< " + number);
        assertThat(formatter.write(limit(0.95, value, OPEN), false).latex()).isEqualTo("> " + number);
    }

    @Test
    void writesWholeNumbersInFull() {
        LimitFormatter formatter = paper(1234567, 0.1, true);

        assertThat(formatter.write(limit(0.95, 1234567, OPEN), true).latex()).isEqualTo("\\geq 1234567");
        assertThat(formatter.write(limit(0.68, 1234567, 1234567), true).latex()).contains("1.234567");
    }

    @Test
    void writesNoConstraintAsADash() {
        assertThat(paper(0, 1, false).write(Limit.none(0.68), true).latex()).isEqualTo("---");
    }
}
