package org.isopleth.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.gaussianQuantile;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.wrapped;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.isopleth.analysis.MixturePosterior;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.gaussian.Gaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalRulesTest {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final double[] GAUSSIAN = noiseless(20_000, Draws::gaussianQuantile);
    private static final double[] EXPONENTIAL = noiseless(20_000, p -> -Math.log(p));
    private static final double Z68 = gaussianQuantile(0.84);
    private static final double Z95 = gaussianQuantile(0.975);

    private static Constraint under(String rule, double[] values, String bounds) {
        return ToyRun.of(values)
                .analyse("interval=" + rule, "limits[x]=" + bounds)
                .summary("x")
                .constraint();
    }

    private static Constraint shortest(double[] values, String bounds) {
        return under("shortest", values, bounds);
    }

    private static void assertEnds(Limit limit, double tolerance, double... expected) {
        double[] ends = limit.pieces().stream()
                .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()))
                .toArray();
        assertThat(map(ends, end -> Math.max(-1e9, Math.min(1e9, end))))
                .containsExactly(map(expected, end -> Math.max(-1e9, Math.min(1e9, end))), within(tolerance));
    }

    @ParameterizedTest
    @EnumSource
    void everyRuleGivesAnExactGaussianItsQuantilesAndItsDensityThere(IntervalRule rule) {
        GridAxis axis = new GridAxis(-6, 6, 1025, GridAxis.Kind.CONTINUOUS, false, false);
        var density = new Density1D(axis, map(axis.points(), Draws::gaussianDensity), 0, OPEN, 1, List.of());
        var settings = new LimitSettings(List.of(0.68, 0.95), 0.05, Map.of(), false, rule, 0, false);
        Constraint exact = Constraint.exact(density, 0, 1, Draws::gaussianQuantile, settings);

        assertEnds(exact.limits().get(0), 1e-4, -Z68, Z68);
        assertEnds(exact.limits().get(1), 1e-4, -Z95, Z95);
        assertThat(exact.thresholds().get(1)).isCloseTo(gaussianDensity(Z95), within(2e-4));
        assertThat(exact.decisions().get(1).share()).isCloseTo(0.95, within(1e-5));
        assertThat(exact.latex().get(0)).isEqualTo(rule == IntervalRule.PAPER ? "0.0\\pm 1.0" : "0.00\\pm 0.99");
    }

    @Test
    void equalTailsAreTwoEvenAgainstABound() {
        Constraint constraint = under("equal-tails", EXPONENTIAL, "0 N");

        assertThat(constraint.centre()).isCloseTo(Math.log(2), within(1e-3));
        assertEnds(constraint.limits().get(0), 1e-3, -Math.log(0.84), -Math.log(0.16));
        assertThat(constraint.latex().get(0)).isEqualTo("0.69^{+1.1}_{-0.52}");
    }

    @Test
    void equalTailsGiveNoLimitRoundAFlatCircle() {
        assertThat(under("equal-tails", Draws.uniform(1, 5000), "0 1 periodic").latex())
                .containsOnly("---");
    }

    @Test
    void theShortestIntervalHasEqualDensityAtItsEnds() {
        // x exp(−x²/2), whose mode is 1.
        Constraint constraint = shortest(map(EXPONENTIAL, x -> Math.sqrt(2 * x)), "N N");
        Limit limit = constraint.limits().get(0);
        double aboveLower = Math.exp(-limit.lower() * limit.lower() / 2);
        double aboveUpper = Math.exp(-limit.upper() * limit.upper() / 2);

        assertThat(constraint.centre()).isCloseTo(1, within(0.02));
        assertThat(aboveLower - aboveUpper).isCloseTo(0.68, within(2e-4));
        assertThat(limit.lower() * aboveLower).isCloseTo(limit.upper() * aboveUpper, within(0.02));
    }

    @Test
    void itIsOneSidedWhereItReachesABound() {
        assertThat(shortest(EXPONENTIAL, "0 N").latex()).containsExactly("< 1.14", "< 3.00", "< 4.60");
        assertThat(shortest(map(EXPONENTIAL, x -> -x), "N 0").latex().get(0)).isEqualTo("> -1.14");
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 300})
    void itSplitsBetweenSeparateModes(double apart) {
        Limit limit = shortest(joined(GAUSSIAN, map(GAUSSIAN, x -> x + apart)), "N N")
                .limits()
                .get(1);

        assertThat(limit.kind()).isEqualTo(Limit.Kind.SPLIT);
        assertEnds(limit, 0.02, -Z95, Z95, apart - Z95, apart + Z95);
    }

    @Test
    void itSplitsAnExactMixture() {
        List<Gaussian> parts = DoubleStream.of(0, 40)
                .mapToObj(mean -> new Gaussian(1, List.of("x"), List.of(mean), List.of(List.of(1.0)), false))
                .toList();
        var mixture = MixturePosterior.of("exact", parts, ToyRun.settings("interval=shortest"));

        assertEnds(mixture.summary("x").constraint().limits().get(1), 1e-3, -Z95, Z95, 40 - Z95, 40 + Z95);
    }

    @Test
    void itJoinsModesAtTheLevelThatFillsTheirDip() {
        List<Limit> limits =
                shortest(joined(GAUSSIAN, map(GAUSSIAN, x -> x + 3.5)), "N N").limits();

        assertThat(limits).extracting(limit -> limit.pieces().size()).containsExactly(2, 1, 1);
    }

    @Test
    void itMayBeOpenAtBothEnds() {
        double[] atBothBounds = joined(EXPONENTIAL, map(EXPONENTIAL, x -> 30 - x));
        Limit limit = shortest(atBothBounds, "0 30").limits().get(1);

        assertThat(limit.kind()).isEqualTo(Limit.Kind.SPLIT);
        assertEnds(limit, 0.02, -OPEN, -Math.log(0.05), 30 + Math.log(0.05), OPEN);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void noiseOnAFlatTopOrInATailNeverSplitsIt(int seed) {
        double[] flatTop = Draws.of(seed, 5000, random -> 20 * random.nextDouble() + random.nextGaussian());
        double[] cauchy = Draws.of(seed, 5000, random -> random.nextGaussian() / random.nextGaussian());

        for (double[] values : List.of(flatTop, cauchy)) {
            for (Limit limit : shortest(values, "N N").limits()) {
                assertThat(limit.kind()).isEqualTo(Limit.Kind.TWO_TAIL);
                assertThat(Draws.unweighted(values).fractionBetween(limit.lower(), limit.upper()))
                        .isCloseTo(limit.level(), within(1e-3));
            }
        }
        assertThat(shortest(flatTop, "N N").warnings())
                .singleElement()
                .asString()
                .contains("flat");
        assertThat(shortest(Draws.uniform(seed, 5000), "0 1").latex()).containsOnly("---");
        assertThat(shortest(Draws.uniform(seed, 5000), "0 1 periodic").latex()).containsOnly("---");
    }

    @Test
    void itWrapsRoundACircle() {
        Constraint one = shortest(wrapped(map(GAUSSIAN, x -> 5 + 20 * x), 360), "0 360 periodic");
        double[] opposite = joined(map(GAUSSIAN, x -> 5 + 10 * x), map(GAUSSIAN, x -> 185 + 10 * x));
        Limit two = shortest(wrapped(opposite, 360), "0 360 periodic").limits().get(1);

        assertThat(one.centre()).isCloseTo(5, within(0.5));
        assertEnds(one.limits().get(1), 0.2, 5 - 20 * Z95, 5 + 20 * Z95);
        assertThat(two.pieces()).hasSize(2).allSatisfy(piece -> {
            assertThat(Math.IEEEremainder(piece.lower() - 5, 180)).isCloseTo(-10 * Z95, within(0.2));
            assertThat(piece.upper() - piece.lower()).isCloseTo(20 * Z95, within(0.2));
        });
    }

    @Test
    void forWholeNumbersItTakesTheLikeliestUntilTheyHoldTheLevel() {
        int[] percents = {1, 10, 35, 12, 1, 0, 2, 30, 9};
        double[] counts = new double[0];
        for (int value = 0; value < percents.length; value++) {
            counts = joined(counts, Draws.filled(100 * percents[value], value));
        }
        Constraint constraint = shortest(counts, "N N");

        assertThat(constraint.centre()).isEqualTo(2);
        assertThat(constraint.latex()).startsWith("[2,\\,3]\\cup \\{7\\}", "[1,\\,3]\\cup [7,\\,8]");
    }

    @Test
    void aCombIsGivenAsOneIntervalWithAWarning() {
        double[] even = map(GAUSSIAN, x -> 2 * Math.rint(5 * x));
        Constraint constraint = shortest(even, "N N");

        assertThat(constraint.decisions()).allSatisfy(decision -> {
            assertThat(decision.limit().kind()).isEqualTo(Limit.Kind.TWO_TAIL);
            assertThat(decision.share())
                    .isBetween(decision.limit().level(), decision.limit().level() + 0.06);
        });
        assertThat(constraint.warnings()).singleElement().asString().contains("pieces");
    }

    @Test
    void itFollowsAChangeOfUnitAndOrigin() {
        double[] values = Draws.of(3, 5000, random -> random.nextGaussian() + (random.nextDouble() < 0.6 ? 0 : 7));
        double[] ends = shortest(values, "N N").limits().get(1).pieces().stream()
                .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()))
                .toArray();
        Limit moved =
                shortest(map(values, x -> 1e-9 * (x + 100)), "N N").limits().get(1);

        assertEnds(moved, 1e-12, Arrays.stream(ends).map(x -> 1e-9 * (x + 100)).toArray());
    }

    @Test
    void captionsNameTheCentreAndTheLevels() {
        assertThat(IntervalRule.EQUAL_TAILS.describe(List.of(0.68))).isEqualTo("median and 68% equal-tail interval");
        assertThat(IntervalRule.SHORTEST.describe(List.of(0.5, 0.9, 0.997)))
                .isEqualTo("mode with 50%, 90% and 99.7% shortest intervals");
    }
}
