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

    private static String first(LimitFormatter formatter, Limit limit) {
        return formatter.write(List.of(limit)).get(0).latex();
    }

    private static String later(LimitFormatter formatter, Limit limit) {
        return formatter.write(List.of(Limit.none(0.999), limit)).get(1).latex();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        PAPER       | 0 | 65.43  | 8.41  | 7.56   | 65^{+8}_{-8}
        PAPER       | 0 | 22.2   | 17.9  | 14.8   | 22^{+18}_{-15}
        PAPER       | 0 | 22.2   | 18.9  | 10.8   | 22^{+20}_{-10}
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

        assertThat(first(formatter, limit(0.68, centre - below, centre + above)))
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

        assertThat(first(formatter, new Limit(0.68, Limit.Method.HIGHEST_DENSITY, pieces)))
                .isEqualTo(latex);
    }

    @Test
    void oneFigureNeverMergesTheEndsOfTwoLevels() {
        List<Limit> limits = List.of(limit(0.68, 50.4, 68), limit(0.95, 48.2, 80));

        assertThat(paper(60, 9, false).write(limits))
                .extracting(LimitNotation::latex)
                .containsExactly("60.0^{+8.0}_{-9.6}", "60^{+20}_{-12}");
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
        a GPS time in full              | 1126259462.4157 | 0.003 | 0.003 | 0.003 | 1126259462.4157\\pm 0.0030
        no false digits in a large one  | 1126259462 | 1200 | 1200   | 1200   | 1126259500\\pm 1200
        a tail far beyond the centre    | 0.57    | 1e6     | 1.4e5  | 0.56   | 0.57^{+1.4\\cdot 10^{5}}_{-0.56}
        the same below a tiny centre    | 2e-9    | 1       | 0.3    | 1.9e-9 | \\left(2.0\\cdot 10^{-9}\\right)^{+0.30}_{-1.9\\cdot 10^{-9}}
        the centre's power, not the end's | 2e-9  | 1       | 3e-7   | 1.9e-9 | \\left(\\,2.0^{+300}_{-1.9}\\,\\right)\\cdot 10^{-9}
        a centre as fine as its errors  | 1000.26 | 9       | 12     | 0.052  | 1000.26^{+12}_{-0.052}
        limits well beyond the sd       | 0       | 1.8     | 3      | 3      | 0.0\\pm 3.0
        no row of zeros for a centre    | 1e-8    | 1e-4    | 1.3e-4 | 5.7e-5 | \\left(\\,0.0^{+13}_{-5.7}\\,\\right)\\cdot 10^{-5}
        limits that coincide            | 0.5     | 0.01    | 0      | 0      | 0.5
        """)
    void writesTwoTails(String rule, double centre, double sd, double above, double below, String latex) {
        assertThat(first(paper(centre, sd, false), limit(0.68, centre - below, centre + above)))
                .isEqualTo(latex);
    }

    @Test
    void usesPlusMinusOnlyAtTheFirstLevelAndTheSdOnlyAtOneSigma() {
        LimitFormatter formatter = paper(10, 1, false);

        assertThat(later(formatter, limit(0.95, 8, 12))).isEqualTo("10.0^{+2.0}_{-2.0}");
        assertThat(first(formatter, limit(0.95, 8, 12))).isEqualTo("10.0\\pm 2.0");
    }

    @ParameterizedTest
    @CsvSource({
        "0.24149, 0.1, 0.241",
        "0.2, 0.1, 0.200",
        "1234.5, 500, 1230",
        "0.9996, 0.3, 1.00",
        "-0.0, 1, 0",
        "2.345678e-7, 1e-7, 2.35\\cdot 10^{-7}",
        "1126259462.4157, 0.003, 1126259462.416",
        "1.000234, 1e-4, 1.00023"
    })
    void writesOneTailToThreeFiguresOrAsManyAsTellItApart(double value, double sd, String number) {
        LimitFormatter formatter = paper(value, sd, false);

        assertThat(first(formatter, limit(0.95, -OPEN, value))).isEqualTo("< " + number);
        assertThat(later(formatter, limit(0.95, value, OPEN))).isEqualTo("> " + number);
    }

    @Test
    void addsAFigureIfRoundingWouldPutALimitInsideThatOfALowerLevel() {
        // GetDist's rule gives the second level one figure, and so 140 − 10.
        List<Limit> limits = List.of(limit(0.68, 128, 153.5), limit(0.95, 126, 167));

        assertThat(paper(140, 13, false).write(limits))
                .extracting(LimitNotation::latex)
                .containsExactly("140^{+14}_{-12}", "140^{+27}_{-14}");
    }

    @Test
    void writesWholeNumbersInFull() {
        LimitFormatter formatter = paper(1234567, 0.1, true);

        assertThat(first(formatter, limit(0.95, 1234567, OPEN))).isEqualTo("\\geq 1234567");
        assertThat(first(formatter, limit(0.68, 1234567, 1234567))).isEqualTo("1234567");
    }

    @Test
    void writesNoConstraintAsADash() {
        assertThat(first(paper(0, 1, false), Limit.none(0.68))).isEqualTo("---");
    }
}
