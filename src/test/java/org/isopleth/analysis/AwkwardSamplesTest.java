package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.changed;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.repeated;

import org.isopleth.core.BadInputException;
import org.isopleth.density.Integrals;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Limit;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardSamplesTest {
    private static final int ROWS = 10_000;
    private static final double[] X = gaussian(1, ROWS);
    private static final double[] Y = gaussian(2, ROWS);

    private static void assertGaussian(Analysis analysis, String name, double mean, double sd) {
        Limit limit = analysis.summary(name).constraint().limits().get(1);
        assertThat((limit.lower() - mean) / sd).isCloseTo(-1.96, within(0.08));
        assertThat((limit.upper() - mean) / sd).isCloseTo(1.96, within(0.08));
        assertThat(Integrals.largestError(analysis.density(name), x -> gaussianDensity((x - mean) / sd) / sd) * sd)
                .isLessThan(0.02);
    }

    private static void assertGaussianPair(Analysis analysis, double mean, double sd) {
        assertGaussian(analysis, "x", mean, sd);
        assertThat(Integrals.nearest(analysis.density("x", "y"), mean + sd, 0) * sd)
                .isCloseTo(gaussianDensity(1) * gaussianDensity(0), withinPercentage(10));
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN", "HALF_GAUSSIAN", "EXPONENTIAL", "UNIFORM", "ANGLE", "COUNTS", "GAPS"})
    void aCleanParameterHasNoWarning(Shape shape) {
        Analysis analysis = ToyRun.of(shape.draw(3, ROWS), Y).chains(5000, 5000).analyse(shape.limits("x"));

        assertThat(analysis.summary("x").warnings()).isEmpty();
        assertThat(analysis.density("x", "y").warnings()).isEmpty();
        assertThat(RunOverview.of(analysis).warnings()).hasSize(shape == Shape.GAPS ? 1 : 0);
    }

    @ParameterizedTest
    @EnumSource
    void limitsHoldTheirShareOfTheSamplesOrComeWithAWarning(Shape shape) {
        Analysis analysis = ToyRun.of(shape.draw(1, ROWS)).analyse(shape.limits("x"));
        ParameterSummary summary = analysis.summary("x");
        if (!summary.warnings().isEmpty()) {
            return;
        }
        WeightedValues samples = analysis.marginal("x").samples();
        for (Limit limit : summary.constraint().limits()) {
            assertThat(samples.fractionBetween(limit.lower(), limit.upper())).isGreaterThan(limit.level() - 0.02);
            if (limit.kind() != Limit.Kind.NONE) {
                assertThat(samples.fractionBetween(Math.nextUp(limit.lower()), Math.nextDown(limit.upper())))
                        .isLessThan(limit.level() + 0.05);
            }
        }
    }

    @RepeatedTest(100)
    void anyMixOfAwkwardInputsKeepsThePromises(RepetitionInfo repetition) {
        RandomCase.of(repetition.getCurrentRepetition()).check();
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-30", "0, 1e30", "2.459e6, 2e-3"})
    void extremeScalesAndOffsets(double mean, double sd) {
        assertGaussianPair(ToyRun.of(map(X, x -> mean + sd * x), Y).analyse(), mean, sd);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, -1e300})
    void oneFarOutlier(double outlier) {
        Analysis analysis = ToyRun.of(changed(X, outlier, 17), Y).analyse();

        assertGaussianPair(analysis, 0, 1);
        assertThat(analysis.density("x").coverage()).isCloseTo(1 - 1.0 / ROWS, within(1e-12));
        assertThat(analysis.summary("x").warnings())
                .anyMatch(warning -> warning.text().contains("outliers"));
    }

    @Test
    void anOutlierWhoseDistanceInSdOverflows() {
        double[] y = changed(map(correlatedWith(X, 2, 0.8), value -> 1e-20 * value), 1e300, 17);

        assertThat(ToyRun.of(X, y).analyse().density("x", "y").bandwidth().correlation())
                .isCloseTo(0.8, within(0.1));
    }

    @Test
    void aConstantColumnIsFixed() {
        Analysis analysis = ToyRun.of(X, map(Y, y -> 0.1 + 1e-17 * y)).analyse();

        assertThat(analysis.fixed().get("y")).isCloseTo(0.1, within(1e-15));
        assertThatThrownBy(() -> analysis.density("x", "y"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("y is fixed at 0.1");
        assertGaussian(analysis, "x", 0, 1);
    }

    @Test
    void identicalColumns() {
        Analysis analysis = ToyRun.of(X, X).chains(5000, 5000).analyse();

        assertThat(analysis.density("x", "y").warnings())
                .singleElement()
                .asString()
                .contains("correlation is 1,");
        assertThat(RunOverview.of(analysis).warnings()).isEmpty();
    }

    @Test
    void wholeNumbersBecomeBars() {
        Analysis analysis =
                ToyRun.of(repeated(new double[] {2, 3, 3, 5}, ROWS / 4), Y).analyse();

        assertThat(analysis.density("x").axis().points()).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(analysis.density("x").values()).containsExactly(0, 0.25, 0.5, 0, 0.25, 0);
        assertThat(Integrals.of(analysis.density("x", "y"), (x, y, height) -> x == 3 ? 1 : 0))
                .isCloseTo(0.5, within(0.01));
        assertThat(Integrals.nearest(analysis.density("x", "y"), 4, 0)).isZero();
    }

    @Test
    void zeroWeightsCountForNothing() {
        ToyRun run = ToyRun.of(joined(X, map(X, x -> x + 50))).weights(joined(filled(ROWS, 1), filled(ROWS, 0)));

        assertThat(run.analyse().summary("x")).isEqualTo(ToyRun.of(X).analyse().summary("x"));
    }

    @Test
    void tooFewEffectiveSamplesAreCounted() {
        Analysis threeRows = ToyRun.of(X)
                .weights(changed(filled(ROWS, 1e-12), 1, 5, 50, 500))
                .analyse();

        assertThat(RunOverview.of(threeRows).warnings())
                .singleElement()
                .asString()
                .contains("about 3 effective");
        assertThat(RunOverview.of(ToyRun.of(gaussian(1, 10)).analyse()).warnings())
                .singleElement()
                .asString()
                .contains("about 10 effective");
    }

    @Test
    void nearlyAllTheWeightOnOneValueIsRefusedInWords() {
        double[] values = {1.5, 2.7};
        Analysis analysis = ToyRun.of(values, values).weights(1, 1e-200).analyse("min_weight_ratio=0");

        assertThatThrownBy(() -> analysis.density("x", "y"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("on one value, 1.5");
    }

    @Test
    void samplesOutsideTheirBounds() {
        Analysis analysis = ToyRun.of(X).analyse("limits[x]=0 N");

        assertGaussian(analysis, "x", 0, 1);
        assertThat(analysis.summary("x").warnings()).singleElement().asString().contains("below its lower bound of 0");
    }

    @Test
    void badParametersDoNotTakeTheOthersDown() {
        Analysis analysis = ToyRun.of(X, changed(Y, Double.NaN, 3))
                .with(Parameter.named("empty"), filled(ROWS, Double.NaN))
                .with(Parameter.named("vast"), map(Y, y -> y > -1 ? 1.7e308 : -1.7e308))
                .chains(5000, 5000)
                .analyse();

        assertGaussianPair(analysis, 0, 1);
        assertThat(analysis.summary("vast").constraint()).isNull();
        assertThat(analysis.summary("vast").warnings())
                .map(Warning::text)
                .singleElement()
                .asString()
                .contains("too large");
        assertThat(RunOverview.of(analysis).warnings())
                .extracting(warning -> warning.split(":")[0])
                .containsExactly("y", "empty");
    }

    @Test
    void chainsThatDisagreeOrDriftAreCalledOut() {
        Analysis apart =
                ToyRun.of(joined(X, map(Y, y -> y + 1))).chains(ROWS, ROWS).analyse();
        Analysis drifting =
                ToyRun.of(noiseless(ROWS, Draws::gaussianQuantile)).chains(ROWS).analyse();

        assertThat(RunOverview.of(apart).warnings())
                .satisfiesExactly(
                        count -> assertThat(count).contains("effective samples"),
                        test -> assertThat(test).contains("not converged"));
        assertThat(drifting.summary("x").warnings())
                .anyMatch(warning -> warning.text().contains("too short"));
    }
}
