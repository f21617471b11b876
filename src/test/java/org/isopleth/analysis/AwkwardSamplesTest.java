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

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.Warning;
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
        assertThat(Integrals.nearest(analysis.densities2D().of("x", "y"), mean + sd, 0) * sd)
                .isCloseTo(gaussianDensity(1) * gaussianDensity(0), withinPercentage(10));
    }

    @ParameterizedTest
    @EnumSource(names = {"GAUSSIAN", "HALF_GAUSSIAN", "EXPONENTIAL", "UNIFORM", "ANGLE", "COUNTS", "GAPS"})
    void aCleanParameterHasNoWarning(AwkwardShape shape) {
        Analysis analysis = ToyRun.of(shape.draw(3, ROWS), Y).chains(5000, 5000).analyse(shape.limits("x"));

        assertThat(analysis.summary("x").warnings()).isEmpty();
        assertThat(analysis.densities2D().of("x", "y").warnings()).isEmpty();
        assertThat(analysis.overview().warnings()).hasSize(shape == AwkwardShape.GAPS ? 1 : 0);
    }

    /** A phrase from each warning that the shape must get, in order. */
    private static List<String> expectedWarnings(AwkwardShape shape) {
        String edge = "where no bound is declared";
        String noWidth = "no best smoothing width";
        String blurred = "smoothing moves";
        String outliers = "far outliers";
        String median = "written about the median";
        return switch (shape) {
            case UNDECLARED_BOUND, UNDECLARED_UNIFORM -> List.of(edge);
            case CHI_SQUARED, BOUNDED_WIDE_LOG_NORMAL -> List.of(noWidth);
            case LOG_UNIFORM, SPIKE, SPIKE_AT_BOUND, NARROW_ANGLE -> List.of(noWidth, blurred);
            case LOG_NORMAL -> List.of(edge, noWidth);
            case WIDE_LOG_NORMAL, VERY_FAR_MODES -> List.of(edge, noWidth, blurred, median);
            case VAST_LOG_NORMAL -> List.of(edge, outliers, noWidth, blurred, median);
            case FAR_MODES -> List.of("68% limits hold 84%");
            case NEARLY_ALL_SPIKE -> List.of(noWidth, blurred, median);
            case TWO_VALUES -> List.of(edge, noWidth, blurred, "68% limits hold 80%", median);
            case BOUND_INSIDE, BOUNDS_ELSEWHERE -> List.of("that bound is ignored");
            case LARGEST -> List.of("too large to work with");
            case OUTLIERS -> List.of(outliers, median);
            default -> List.of();
        };
    }

    private static Analysis analyse(AwkwardShape shape) {
        return ToyRun.of(shape.draw(1, ROWS)).analyse(shape.limits("x"));
    }

    @ParameterizedTest
    @EnumSource
    void eachShapeGetsItsWarningsAndNoOthersFromTheStandardEstimator(AwkwardShape shape) {
        assertThat(ToyRun.of(shape.draw(1, ROWS))
                        .analyse(shape.limits("x"), "estimator=standard")
                        .summary("x")
                        .warnings())
                .zipSatisfy(
                        expectedWarnings(shape),
                        (warning, phrase) -> assertThat(warning.text()).contains(phrase));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"LARGEST", "NEARLY_ALL_SPIKE"})
    void noShapeIsLeftWithACurveThatIsKnownToBeWrong(AwkwardShape shape) {
        assertThat(analyse(shape).summary("x").warnings())
                .noneMatch(warning -> warning.text().matches(".*(smoothing moves|limits hold).*"));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "LARGEST")
    void limitsHoldTheirShareOfTheSamples(AwkwardShape shape) {
        Analysis analysis = analyse(shape);
        WeightedValues samples = analysis.marginals().of("x").samples();
        List<Limit> limits = analysis.summary("x").constraint().limits();

        assertThat(limits).extracting(Limit::level).containsExactly(0.68, 0.95, 0.99);
        for (Limit limit : limits) {
            assertThat(samples.fractionBetween(limit.lower(), limit.upper())).isGreaterThan(limit.level() - 0.02);
            if (limit.kind() != Limit.Kind.NONE && shape != AwkwardShape.TWO_VALUES) {
                assertThat(samples.fractionBetween(Math.nextUp(limit.lower()), Math.nextDown(limit.upper())))
                        .isLessThan(limit.level() + 0.05);
            }
        }
    }

    @RepeatedTest(100)
    void anyMixOfAwkwardInputsGivesValidResults(RepetitionInfo repetition) {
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

        assertThat(ToyRun.of(X, y)
                        .analyse()
                        .densities2D()
                        .of("x", "y")
                        .bandwidth()
                        .correlation())
                .isCloseTo(0.8, within(0.1));
    }

    @Test
    void aConstantColumnIsFixed() {
        Analysis analysis = ToyRun.of(X, map(Y, y -> 0.1 + 1e-17 * y)).analyse();

        assertThat(analysis.fixed().get("y")).isCloseTo(0.1, within(1e-15));
        assertThatThrownBy(() -> analysis.densities2D().of("x", "y"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("y is fixed at 0.1");
        assertGaussian(analysis, "x", 0, 1);
    }

    @Test
    void identicalColumns() {
        Analysis analysis = ToyRun.of(X, X).chains(5000, 5000).analyse("estimator=standard");

        assertThat(analysis.densities2D().of("x", "y").warnings())
                .singleElement()
                .asString()
                .contains("correlation is 1,");
        assertThat(analysis.overview().warnings()).isEmpty();
    }

    @Test
    void wholeNumbersBecomeBars() {
        Analysis analysis =
                ToyRun.of(repeated(new double[] {2, 3, 3, 5}, ROWS / 4), Y).analyse();

        assertThat(analysis.density("x").axis().points()).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(analysis.density("x").values()).containsExactly(0, 0.25, 0.5, 0, 0.25, 0);
        assertThat(Integrals.of(analysis.densities2D().of("x", "y"), (x, y, height) -> x == 3 ? 1 : 0))
                .isCloseTo(0.5, within(0.01));
        assertThat(Integrals.nearest(analysis.densities2D().of("x", "y"), 4, 0)).isZero();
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

        assertThat(threeRows.overview().warnings()).singleElement().asString().contains("about 3 effective");
        assertThat(ToyRun.of(gaussian(1, 10)).analyse().overview().warnings())
                .singleElement()
                .asString()
                .contains("about 10 effective");
    }

    @Test
    void nearlyAllTheWeightOnOneValueIsRefusedInWords() {
        double[] values = {1.5, 2.7};
        Analysis analysis = ToyRun.of(values, values).weights(1, 1e-200).analyse("min_weight_ratio=0");

        assertThatThrownBy(() -> analysis.densities2D().of("x", "y"))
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
        assertThat(analysis.overview().warnings())
                .extracting(warning -> warning.split(":")[0])
                .containsExactly("y", "empty");
    }

    @Test
    void chainsThatDisagreeOrDriftAreCalledOut() {
        Analysis apart =
                ToyRun.of(joined(X, map(Y, y -> y + 1))).chains(ROWS, ROWS).analyse();
        Analysis drifting =
                ToyRun.of(noiseless(ROWS, Draws::gaussianQuantile)).chains(ROWS).analyse();

        assertThat(apart.overview().warnings())
                .satisfiesExactly(
                        count -> assertThat(count).contains("not converged"),
                        test -> assertThat(test).contains("effective samples"));
        assertThat(drifting.summary("x").warnings())
                .anyMatch(warning -> warning.text().contains("too short"));
    }

    @Test
    void theBoundOnOfferForAnAngleIsAMultipleOfPi() {
        Analysis analysis =
                ToyRun.of(Draws.map(Draws.uniform(1, 5000), u -> Math.PI * u)).analyse();

        assertThat(analysis.warnings("x").get(0).remedy().orElseThrow().value()).isEqualTo("0 3.1416");
    }

    @Test
    void shortChainsAreWarnedOfOnlyIfTheyAreFew() {
        for (int chains : new int[] {4, 600}) {
            int[] lengths = new int[chains];
            Arrays.fill(lengths, 60);
            double[] values = IntStream.range(0, chains)
                    .mapToObj(chain -> Draws.autoregressive(chain, 60, 0.9))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();

            assertThat(ToyRun.of(values).chains(lengths).analyse().warnings("x").stream()
                            .anyMatch(warning -> warning.message().contains("too short")))
                    .isEqualTo(chains == 4);
        }
    }
}
