package org.isopleth.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.changed;
import static org.isopleth.samples.Draws.gaussianQuantile;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.uniform;
import static org.isopleth.samples.Draws.wrapped;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperRuleTest {
    private static final int ROWS = 50_000;
    private static final double[] GAUSSIAN = noiseless(ROWS, Draws::gaussianQuantile);
    private static final double[] EXPONENTIAL = noiseless(ROWS, p -> -Math.log(p));
    /** x exp(−x²/2), which is skewed. */
    private static final double[] RAYLEIGH = Draws.of(1, ROWS, random -> Math.sqrt(2 * random.nextExponential()));

    private static Constraint constraint(double[] values, String... settings) {
        return ToyRun.of(values).analyse(settings).summary("x").constraint();
    }

    private static void assertEnds(Limit limit, double lower, double upper, double tolerance) {
        assertThat(new double[] {limit.lower(), limit.upper()})
                .containsExactly(new double[] {lower, upper}, within(tolerance));
    }

    private static List<String> kinds(double[] values, String... settings) {
        return constraint(values, settings).limits().stream()
                .map(limit -> limit.kind().id())
                .toList();
    }

    @Test
    void givesEqualTailsForAGaussian() {
        for (Limit limit : constraint(GAUSSIAN).limits()) {
            double z = gaussianQuantile((1 + limit.level()) / 2);
            assertEnds(limit, -z, z, 2e-3);
        }
    }

    @Test
    void givesOneTailAgainstABound() {
        assertThat(constraint(map(EXPONENTIAL, x -> 2 * x), "limits[x]=0 N").latex())
                .containsExactly("< 2.28", "< 5.99", "< 9.21");
        assertThat(constraint(map(EXPONENTIAL, x -> -2 * x), "limits[x]=N 0").latex())
                .containsExactly("> -2.28", "> -5.99", "> -9.21");
    }

    @Test
    void turnsToOneTailAtTheLevelThatReachesTheBound() {
        double[] cut = Arrays.stream(GAUSSIAN).filter(x -> x > -1.5).toArray();

        assertThat(kinds(cut, "limits[x]=-1.5 N")).containsExactly("two-tail", "upper", "upper");
    }

    @Test
    void givesNoLimitWhenBothBoundsAreHighUnlessToldOtherwise() {
        // Cut at ±1.5, where the density is 0.32 of the peak.
        double[] cut = Arrays.stream(GAUSSIAN).filter(x -> Math.abs(x) < 1.5).toArray();
        String limits = "limits[x]=-1.5 1.5";

        assertThat(kinds(cut, limits)).containsExactly("two-tail", "none", "none");
        assertThat(kinds(cut, limits, "max_frac_twotail1=0.2")).containsExactly("none", "none", "none");
        assertThat(kinds(cut, limits, "max_frac_twotail2=0.5")).containsExactly("two-tail", "two-tail", "none");
        assertThat(kinds(cut, limits, "force_twotail=T")).containsOnly("two-tail");
    }

    @Test
    void forcesTwoTailsToQuantilesRatherThanToTheBound() {
        Limit limit = constraint(EXPONENTIAL, "limits[x]=0 N", "force_twotail=T")
                .limits()
                .get(1);

        assertEnds(limit, -Math.log(0.975), -Math.log(0.025), 2e-3);
    }

    @Test
    void givesTheHighestDensityIntervalWhenTheTailsDiffer() {
        Limit limit = constraint(RAYLEIGH).limits().get(0);
        double aboveLower = Math.exp(-limit.lower() * limit.lower() / 2);
        double aboveUpper = Math.exp(-limit.upper() * limit.upper() / 2);

        assertThat(aboveLower - aboveUpper).isCloseTo(0.68, within(0.01));
        assertThat(limit.lower() * aboveLower).isCloseTo(limit.upper() * aboveUpper, within(0.02));
    }

    @Test
    void keepsEqualTailsUnderAHighThreshold() {
        Limit limit =
                constraint(RAYLEIGH, "credible_interval_threshold=1").limits().get(0);

        assertEnds(limit, Math.sqrt(-2 * Math.log(0.84)), Math.sqrt(-2 * Math.log(0.16)), 0.015);
    }

    @Test
    void warnsWhenAnIntervalOverSeveralPeaksHoldsMoreThanItsLevel() {
        double[] modes = Draws.of(1, 20_000, random -> random.nextGaussian() + (random.nextDouble() < 0.7 ? 0 : 1000));

        assertThat(constraint(modes, "estimator=standard").warnings())
                .singleElement()
                .asString()
                .contains("68% limits hold 84%");
        assertThat(constraint(RAYLEIGH).warnings()).isEmpty();
    }

    @Test
    void wrapsAnIntervalAroundAPeriodicPeak() {
        Constraint angle = constraint(wrapped(map(GAUSSIAN, x -> 5 + 20 * x), 360), "limits[x]=0 360 periodic");

        assertEnds(angle.limits().get(1), 5 - 39.2, 5 + 39.2, 0.1);
        assertThat(angle.latex().get(0)).isEqualTo("5\\pm 20");
        assertThat(kinds(uniform(1, ROWS), "limits[x]=0 1 periodic")).containsOnly("none");
    }

    @ParameterizedTest
    @CsvSource({"0, 6.283185, 11000", "-3.141593, 6.283185, 300", "0, 3.141593, 2000", "0, 360, 2000", "-90, 180, 500"})
    void givesNoLimitToANearlyFlatAngleWithOrWithoutItsBounds(double start, double span, int rows) {
        // The density is within 10% of flat.
        double[] angle = map(uniform(rows, rows), u -> start + span * (u + 0.015 * Math.sin(2 * Math.PI * u)));
        String periodic = "limits[x]=" + start + " " + (start + span) + " periodic";

        assertThat(kinds(angle)).containsOnly("none");
        assertThat(kinds(angle, "interval=shortest")).containsOnly("none");
        assertThat(kinds(angle, periodic)).containsOnly("none");
        assertThat(kinds(angle, "force_twotail=T")).containsOnly("two-tail");
    }

    @Test
    void keepsTheLimitsOfAPeakThatHappensToSpanATurn() {
        double[] peak = Arrays.stream(map(GAUSSIAN, x -> Math.PI + x))
                .filter(x -> x > 0 && x < 2 * Math.PI)
                .toArray();

        assertThat(kinds(peak)).containsOnly("two-tail");
    }

    @Test
    void givesAFlatTopLimitsThatHoldTheirLevel() {
        List<LimitDecision> found = IntStream.rangeClosed(1, 20)
                .mapToObj(seed -> constraint(map(uniform(seed, 10_000), u -> 3 + 7 * u), "estimator=standard")
                        .decisions()
                        .get(0))
                .toList();

        assertThat(found).anyMatch(decision -> decision.reason() == LimitDecision.Reason.FLAT_TOP);
        assertThat(found).allSatisfy(decision -> assertThat(decision.share()).isCloseTo(0.68, within(0.06)));
    }

    @Test
    void keepsEqualTailsFromLyingInsideTheLimitsOfALowerLevel() {
        double[] skewed = Draws.of(2, ROWS, random -> random.nextExponential() + random.nextExponential());
        List<LimitDecision> found =
                constraint(skewed, "credible_interval_threshold=0.15").decisions();

        assertThat(found.get(1).limit().method()).isEqualTo(Limit.Method.HIGHEST_DENSITY);
        assertThat(found.get(2).limit().lower())
                .isLessThanOrEqualTo(found.get(1).limit().lower());
        assertThat(found.get(2).share()).isCloseTo(0.99, within(0.003));
    }

    @Test
    void aTinySpreadOverManyValuesIsNotFixed() {
        Constraint spin = constraint(map(GAUSSIAN, x -> 339.31568728824 + 2e-12 * x));

        assertThat(spin.latex().get(0)).isEqualTo("339.3156872882400\\pm 0.0000000000020");
        assertThat(ToyRun.of(map(GAUSSIAN, x -> 339.3 + 1e-10 * Math.signum(x)), GAUSSIAN)
                        .analyse()
                        .fixed())
                .containsKey("x");
    }

    @Test
    void wrapsPeriodicWholeNumbersToo() {
        double[] hours = wrapped(map(GAUSSIAN, x -> Math.rint(1 + 2 * x)), 24);

        assertEnds(constraint(hours, "limits[x]=0 24 periodic").limits().get(1), -3, 5, 0.1);
    }

    @Test
    void includesTheLimitOfACount() {
        // P(k ≤ n) = 1 − 2^−(n+1).
        double[] counts = map(EXPONENTIAL, x -> Math.floor(x / Math.log(2)));

        assertThat(constraint(counts, "limits[x]=0 N").latex()).containsExactly("\\leq 1", "\\leq 4", "\\leq 6");
    }

    @Test
    void writesAboutTheMedianWhenAnOutlierCarriesOffTheMean() {
        Constraint constraint = constraint(changed(GAUSSIAN, 1e9, 0));

        assertThat(constraint.latex().get(0)).isEqualTo("0.00\\pm 0.99");
        assertThat(constraint.warnings()).singleElement().asString().contains("median");
        assertThat(constraint.centreName()).isEqualTo("median");
        assertThat(constraint(GAUSSIAN).centreName()).isEqualTo("mean");
    }
}
