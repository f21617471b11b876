package org.isopleth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.map;

import java.util.Arrays;
import java.util.List;
import org.isopleth.analysis.Analysis;
import org.isopleth.report.table.NoiseDigits;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.LimitErrors;
import org.isopleth.summary.LimitNotation;
import org.isopleth.summary.gaussian.Tension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonReportTest {
    private static final double[] X = gaussian(1, 50_000);
    private static final double[] Y = correlatedWith(X, 2, 0.8);

    private static ComparisonReport compare(Analysis first, Analysis second, String... names) {
        return ComparisonReport.of(
                new TitledPosterior("A", first), new TitledPosterior("B", second), List.of(names), List.of());
    }

    @Test
    void aShiftAcrossADegeneracyIsAGreatTensionThoughEachPartIsSmall() {
        ComparisonReport found = compare(
                ToyRun.of(X, Y).analyse(),
                ToyRun.of(map(X, x -> x + 1), map(Y, y -> y - 1)).analyse(),
                "x",
                "y");

        assertThat(found.shifts().get(0).inFirstSd()).isCloseTo(1, within(0.01));
        assertThat(found.shifts().get(1).inBothSd()).isCloseTo(-Math.sqrt(0.5), within(0.01));
        // The shift is √2 long, along a direction in which each run has a variance of 0.2.
        assertThat(found.tension().orElseThrow().chiSquared()).isCloseTo(5, withinPercentage(2));
        assertThat(found.tension().orElseThrow().probability()).isCloseTo(Math.exp(-2.5), withinPercentage(5));
        assertThat(found.text()).contains("1.7σ", "independent data");
        assertThat(found.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 3, 20, 500})
    void inOneDimensionTheTensionIsTheShift(double shift) {
        assertThat(Tension.of(new double[] {shift * 1e-30}, new double[][] {{1e-60}})
                        .sigmas())
                .isCloseTo(shift, within(1e-4));
    }

    @Test
    void aParameterThatTheOthersDetermineAddsNoFreedom() {
        ComparisonReport found = compare(
                ToyRun.of(X, Y).edited("derive s = x + y"),
                ToyRun.of(map(X, x -> x + 1), Y).edited("derive s = x + y"),
                "x",
                "y",
                "s");
        assertThat(found.tension().orElseThrow().degrees()).isEqualTo(2);
    }

    /** The same four quantities, of which each run samples another two or three. */
    private static Analysis parametrised(double shift, boolean samplesProduct) {
        double[] a = map(X, x -> 10 + x + shift);
        double[] b = map(gaussian(3, X.length), x -> 5 + x / 2);
        double[] product = new double[a.length];
        Arrays.setAll(product, row -> a[row] * b[row] * b[row]);
        Parameter third = Parameter.named("product");
        return ToyRun.of(a)
                .with(samplesProduct ? Parameter.named("b").asDerived() : Parameter.named("b"), b)
                .with(samplesProduct ? third : third.asDerived(), product)
                .with(Parameter.named("extra").asDerived(), map(gaussian(4, X.length), x -> x + 3 * shift))
                .analyse();
    }

    @Test
    void theUsualParametersAreTheSameBothWays() {
        ComparisonReport forth = compare(parametrised(0, false), parametrised(1, true));
        ComparisonReport back = compare(parametrised(1, true), parametrised(0, false));

        assertThat(forth.parameters()).isEqualTo(back.parameters());
        assertThat(forth.parameters().shifted()).containsExactly("x", "b", "product");
        assertThat(forth.parameters().joint()).containsExactly("x", "b");
        assertThat(back.tension().orElseThrow().chiSquared()).isCloseTo(0.5, within(0.02));
        assertThat(forth.text()).contains("determined by the others: product.", "not asked for: extra.");
    }

    @Test
    void aDerivedParameterThatIsAskedForCountsUnlessTheOthersDetermineIt() {
        ComparisonReport found =
                compare(parametrised(0, false), parametrised(1, false), "extra", "product", "x", "b", "absent");

        assertThat(found.parameters().joint()).containsExactly("extra", "x", "b");
        assertThat(found.tension().orElseThrow().chiSquared()).isCloseTo(0.5 + 4.5, withinPercentage(3));
        assertThat(found.text()).contains("not varying in both runs: absent.");
    }

    @Test
    void aShiftAcrossAThinDegeneracyOfDerivedParametersIsKept() {
        double[] thin = correlatedWith(X, 2, 0.9999);
        Parameter derived = Parameter.named("d").asDerived();
        ComparisonReport found = compare(
                ToyRun.of(X).with(derived, thin).analyse(),
                ToyRun.of(X).with(derived, map(thin, y -> y + 0.2)).analyse(),
                "x",
                "d");

        assertThat(found.tension().orElseThrow().chiSquared()).isCloseTo(100, withinPercentage(5));
    }

    @Test
    void errorsHaveTheFiguresAskedFor() {
        Analysis run = ToyRun.of(map(Draws.noiseless(5001, Draws::gaussianQuantile), x -> 65 + 8 * x))
                .analyse("error_figures=3");

        assertThat(compare(run, run, "x").text()).contains("65.00 +- 8.00");
    }

    @Test
    void whatBreaksTheAssumptionIsPointedOut() {
        ToyRun skewed = ToyRun.of(map(X, Math::exp), Y);
        assertThat(compare(skewed.analyse(), skewed.edited("cut y > -9"), "x", "y")
                        .warnings())
                .satisfiesExactly(
                        shape -> assertThat(shape).endsWith("far from Gaussian: x."),
                        source -> assertThat(source).contains("same samples"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.3153\\pm 0.0073       | PLUS_MINUS_SD    | 0.0002 | 0.3153\\pm 0.0073
            0.3153\\pm 0.0073       | PLUS_MINUS_SD    | 0.0005 | 0.315\\underline{3}\\pm 0.007\\underline{3}
            < 0.0241                | INEQUALITY       | 5      | < 0.0\\underline{241}
            12.4^{+5.2}_{-0.31}     | LATER_LEVEL      | 0.31   | 12.\\underline{4}^{+5.\\underline{2}}_{-0.\\underline{31}}
            0.57^{+1.4\\cdot 10^{5}}_{-0.56} | LATER_LEVEL | 0.04 | 0.5\\underline{7}^{+1.4\\cdot 10^{5}}_{-0.5\\underline{6}}
            < 2.15\\cdot 10^{-9}    | INEQUALITY       | 4e-11  | < 2.1\\underline{5}\\cdot 10^{-9}
            """)
    void aDigitIsNoiseIfTheErrorIsThreeOfItsUnits(
            String latex, LimitNotation.Form form, double error, String expected) {
        assertThat(NoiseDigits.underlined(
                        new LimitNotation(latex, form, 0, 0), error, new LimitErrors.Ends(error, error)))
                .isEqualTo(expected);
    }
}
