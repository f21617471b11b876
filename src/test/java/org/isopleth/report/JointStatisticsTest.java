package org.isopleth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.combine;
import static org.isopleth.samples.Draws.map;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.MixturePosterior;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.MatrixFile;
import org.isopleth.latex.Label;
import org.isopleth.report.PrincipalComponents.Component;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.gaussian.Gaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Correlations, principal components and likelihood statistics. */
class JointStatisticsTest {
    private static final int ROWS = 20_000;
    private static final double[] A = Draws.gaussian(1, ROWS);
    private static final double[] B = Draws.gaussian(2, ROWS);
    private static final List<String> XY = List.of("x", "y");

    private static Component best(ToyRun run, List<String> names, boolean logarithmic) {
        return PrincipalComponents.of(run.analyse(), names, logarithmic)
                .components()
                .get(0);
    }

    @Test
    void ranksPairsByStrengthAndWritesACovmatThatReadsBack() {
        Analysis analysis = ToyRun.of(A, map(Draws.correlatedWith(A, 3, 0.5), y -> 1e-9 * y))
                .with(Parameter.named("t[1,2]"), Draws.correlatedWith(A, 4, -0.9))
                .with(Parameter.named("=a b"), B)
                .analyse();
        Correlations found = Correlations.of(analysis, List.of("x", "y", "t[1,2]", "=a b"));
        MatrixFile read = MatrixFile.parse(found.covmat().getBytes(StandardCharsets.UTF_8), "test");

        assertThat(found.strongest(2)).extracting(Correlations.Pair::second).containsExactly(2, 1);
        assertThat(found.correlation()[0]).containsExactly(new double[] {1, 0.5, -0.9, 0}, within(0.02));
        assertThat(read.names()).containsExactly("x", "y", "t[1,2]", "=a_b");
        assertThat(read.rows().get(1))
                .isEqualTo(Arrays.stream(found.covariance()[1]).boxed().toList());
        assertThat(found.csv()).startsWith(",x,y,\"t[1,2]\",'=a b\nx,1,");
    }

    @Test
    void correlatesOverTheRowsThatHaveBothValues() {
        Analysis analysis =
                ToyRun.of(A, map(A, x -> Math.abs(x) < 1 ? 2 * x : Double.NaN)).analyse();

        assertThat(Correlations.of(analysis, XY).correlation()[0][1]).isCloseTo(1, within(1e-12));
    }

    @Test
    void findsAPowerLaw() {
        double[] matter = map(A, z -> 0.3 * Math.exp(0.2 * z));
        double[] sigma = map(combine(-0.1, A, 0.002, B), log -> 0.8 * Math.exp(log));
        ToyRun run = ToyRun.of(A)
                .with(Parameter.named("s").withLabel("\\sigma_8"), sigma)
                .with(Parameter.named("m").withLabel("\\Omega_m"), matter);

        assertThat(best(run, List.of("s", "m"), true).formula())
                .isEqualTo(new Label("\\sigma_8\\,(\\Omega_m/0.30)^{0.50} = 0.8000\\pm 0.0016", true));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theMeanAndSdAreThoseOfThePrintedExpression(boolean logarithmic) {
        double[] x = map(A, z -> 5 + 0.3 * z);
        double[] y = map(Draws.correlatedWith(A, 5, 0.99), z -> 1.04092 + 0.00031 * z);
        double[] weights = Draws.uniform(6, ROWS);
        var found = PrincipalComponents.of(ToyRun.of(x, y).weights(weights).analyse(), XY, logarithmic)
                .components();

        assertThat(found.get(0).eigenvalue()).isCloseTo(0.01, within(0.002));
        for (Component component : found) {
            double exponent = component.exponents().get(1);
            double pivot = component.pivots().get(1);
            double[] values = new double[ROWS];
            Arrays.setAll(
                    values,
                    row -> logarithmic
                            ? x[row] * Math.pow(y[row] / pivot, exponent)
                            : x[row] + exponent * (y[row] - pivot));
            WeightedValues direct = WeightedValues.of(values, weights);
            assertThat(new double[] {component.mean(), component.sd()})
                    .containsExactly(new double[] {direct.mean(), direct.sd()}, within(1e-9));
            assertThat(component.text()).contains("1.041", Long.toString((long) Math.abs(exponent)));
        }
    }

    @Test
    void anExactDegeneracyHasNoSpread() {
        double[] positive = map(A, Math::exp);
        Component cubeRoot = best(ToyRun.of(positive, map(positive, x -> x * x * x)), XY, true);
        Component sum =
                best(ToyRun.of(A, B).with(Parameter.named("z"), combine(1, A, 2, B)), List.of("x", "y", "z"), false);

        assertThat(cubeRoot.sd()).isZero();
        assertThat(cubeRoot.exponents().get(1)).isCloseTo(-1.0 / 3, within(1e-7));
        assertThat(sum.text()).isEqualTo("x + 2.00 y - 1.00 z = 0 +- 0");
    }

    @Test
    void anotherParameterLeadsWhereTheFirstHasNoShareAndASumIsBracketed() {
        ToyRun run = ToyRun.of(B, A)
                .with(Parameter.named("z").withLabel("a-b"), combine(-1, A, 0.01, Draws.gaussian(7, ROWS)));
        Component component = best(run, List.of("x", "y", "z"), false);

        assertThat(component.exponents()).containsExactly(0.0, 1.0, 1.0);
        assertThat(component.formula().text()).contains("(a-b)");
    }

    @Test
    void aGaussianHasLinearComponentsOnly() {
        var gaussian = new Gaussian(1, XY, List.of(1.0, 20.0), List.of(List.of(1.0, 1.0), List.of(1.0, 4.0)), false);
        var exact = MixturePosterior.of("exact", List.of(gaussian), Settings.DEFAULTS);

        assertThat(PrincipalComponents.of(exact, XY, false).components())
                .extracting(Component::text)
                .containsExactly("x - 0.500 (y - 20) = 1.0 +- 1.0", "x + 0.500 (y - 20) = 1.0 +- 1.7");
        assertThatThrownBy(() -> PrincipalComponents.of(exact, XY, true)).isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> best(ToyRun.of(A, B), XY, true)).hasMessageContaining("positive values, but x has -");
    }

    @Test
    void givesTheLikelihoodStatisticsOfAGaussian() {
        // In two dimensions −ln P is exponential, so the region that holds p has radius² −2 ln(1 − p).
        double[] heights = map(combine(0.5, map(A, x -> x * x), 0.5, map(B, y -> y * y)), height -> 5000 + height);
        LikelihoodStats stats =
                LikelihoodStats.of(ToyRun.of(A, B).minusLogPosterior(heights).analyse(), XY);
        LikelihoodStats.Averages averages = stats.averages();
        LikelihoodStats.Row x = stats.rows().get(0);

        assertThat(new double[] {averages.best(), averages.mean(), averages.minusLogMean()})
                .containsExactly(new double[] {5000, 5001, 5000 + Math.log(2)}, within(0.02));
        assertThat(averages.twiceVariance()).isCloseTo(2, within(0.1));
        assertThat(x.bestFit()).isCloseTo(0, within(0.03));
        assertThat(x.limits().get(0).upper()).isCloseTo(Math.sqrt(-2 * Math.log(0.32)), within(0.04));
        assertThat(x.limits().get(0).lowerLabel().text()).startsWith("-1.");
    }

    @Test
    void likelihoodStatisticsNeedALogPosterior() {
        for (ToyRun run : List.of(ToyRun.of(A), ToyRun.of(A).minusLogPosterior(new double[ROWS]))) {
            assertThatThrownBy(() -> LikelihoodStats.of(run.analyse(), List.of("x")))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("log-posterior");
        }
    }
}
