package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.isopleth.analysis.convergence.ParameterConvergence;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Integrals;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.ContourLevels;
import org.isopleth.summary.Limit;

/** A seeded mix of awkward columns, weights and settings, with the checks on its results. No warning excuses a check. */
record RandomCase(
        int seed,
        int rows,
        AwkwardShape x,
        AwkwardShape y,
        double mixing,
        Weights weights,
        int chains,
        List<String> settings) {
    private static final List<String> EXTREME_SETTINGS = List.of(
            "ignore_rows=0.9",
            "min_weight_ratio=0",
            "min_weight_ratio=0.9",
            "cool=1e-6",
            "cool=1e6",
            "contours=1e-9 0.5 0.999999999",
            "credible_interval_threshold=0",
            "force_twotail=T",
            "range_confidence=0",
            "range_confidence=0.2",
            "range_ND_contour=2",
            "smooth_scale_1D=0",
            "smooth_scale_1D=-100",
            "smooth_scale_1D=1000",
            "smooth_scale_2D=-100",
            "smooth_scale_2D=0.3",
            "boundary_correction_order=-1",
            "boundary_correction_order=0",
            "boundary_correction_order=2",
            "mult_bias_correction_order=0",
            "mult_bias_correction_order=5",
            "max_corr_2D=0.01",
            "max_corr_2D=0.99999",
            "use_effective_samples_2D=T",
            "fine_bins=16",
            "fine_bins=17",
            "fine_bins_2D=17",
            "max_frac_twotail1=0",
            "converge_test_limit=0.9999");

    /** The seeds whose runs are refused, with the message. */
    private static final Map<Integer, String> REFUSED =
            Map.of(3, "toy: a burn-in of 90% leaves no sample with any weight");

    /** The seeds that leave neither parameter varying, mostly because only one row has any weight. */
    private static final Set<Integer> NEITHER_VARIES =
            Set.of(1, 2, 6, 35, 37, 46, 51, 55, 60, 61, 65, 66, 76, 77, 86, 90, 93);

    /** The seeds in which one of the two columns is constant or has no finite value. */
    private static final Set<Integer> ONE_VARIES = Set.of(12, 14, 23, 54, 63, 70);

    private static final String TOO_LARGE = ": its values are too large to work with; rescale it";

    enum Weights {
        EQUAL(random -> 1),
        COUNTS(random -> random.nextInt(5)),
        NESTED_LIKE(random -> Math.exp(-60 * random.nextDouble())),
        FEW_HEAVY(random -> random.nextDouble() < 0.003 ? 1 : 1e-28),
        ANY_SIZE(random -> Math.pow(10, random.nextInt(-300, 300)));

        private final ToDoubleFunction<Random> draw;

        Weights(ToDoubleFunction<Random> draw) {
            this.draw = draw;
        }
    }

    static RandomCase of(int seed) {
        Random random = Draws.random(seed);
        int rows = pick(random, List.of(1, 2, 3, 10, 10, 100, 1000, 1000, 5000));
        AwkwardShape x = pick(random, List.of(AwkwardShape.values()));
        AwkwardShape y = pick(random, List.of(AwkwardShape.values()));
        List<String> settings = new ArrayList<>(List.of(x.limits("x"), y.limits("y"), "fine_bins_2D=32"));
        for (int count = random.nextInt(4); count > 0; count--) {
            settings.add(pick(random, EXTREME_SETTINGS));
        }
        Weights weights = random.nextBoolean() ? Weights.EQUAL : pick(random, List.of(Weights.values()));
        double mixing = pick(random, List.of(0.0, 0.0, 0.0, 1.0, -1e3));
        return new RandomCase(seed, rows, x, y, mixing, weights, Math.min(rows, random.nextInt(4)), settings);
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    Analysis analyse() {
        double[] first = x.draw(seed + 1, rows);
        double[] second = y.draw(seed + 2, rows);
        ToyRun run = ToyRun.of(first, mixing == 0 ? second : Draws.combine(mixing, first, 1, second))
                .weights(Draws.of(seed + 3, rows, weights.draw))
                .minusLogPosterior(Draws.of(seed + 4, rows, Random::nextExponential));
        if (chains > 0) {
            int[] lengths = new int[chains];
            Arrays.setAll(lengths, chain -> rows / chains + (chain == 0 ? rows % chains : 0));
            run.chains(lengths);
        }
        return run.analyse(settings.toArray(String[]::new));
    }

    void check() {
        if (REFUSED.containsKey(seed)) {
            assertThatThrownBy(this::analyse)
                    .isInstanceOf(BadInputException.class)
                    .hasMessage(REFUSED.get(seed));
        } else {
            checkResults(analyse());
        }
    }

    private void checkResults(Analysis analysis) {
        RunOverview overview = analysis.overview();
        assertThat(overview.effectiveSamples()).isPositive().isFinite();
        assertThat(overview.gelmanRubin().rMinus1().orElse(0)).isNotNaN().isNotNegative();
        assertThat(overview.inWords()).doesNotContain("NaN");
        assertThat(analysis.parameters())
                .hasSize(NEITHER_VARIES.contains(seed) ? 0 : ONE_VARIES.contains(seed) ? 1 : 2);
        analysis.parameters().forEach(parameter -> checkParameter(analysis, parameter.name()));
        if (analysis.parameters().size() == 2) {
            checkPair(analysis);
        }
    }

    private boolean isTooLarge(String name) {
        return (name.equals("x") ? x : y) == AwkwardShape.LARGEST;
    }

    private void checkParameter(Analysis analysis, String name) {
        ParameterSummary summary = analysis.summary(name);
        assertThat(summary.mean()).isFinite();
        assertThat(summary.sd()).isPositive();
        if (isTooLarge(name)) {
            assertThat(summary.constraint()).isNull();
            assertThat(summary.warnings()).map(Warning::text).containsExactly(name + TOO_LARGE);
        } else {
            assertThat(summary.constraint())
                    .as("limits, given %s", summary.warnings())
                    .isNotNull();
            checkEstimates(analysis, name, summary.constraint());
        }
    }

    private static void checkEstimates(Analysis analysis, String name, Constraint constraint) {
        ParameterConvergence convergence = analysis.convergence().ofParameter(name);
        assertThat(convergence.correlation().meanError()).isFinite();
        assertThat(convergence.correlation().effectiveSamples()).isPositive().isFinite();
        convergence
                .splitTests()
                .forEach(split -> assertThat(split.lower() + split.upper()).isNotNaN());
        Density1D density = analysis.density(name);
        assertThat(Arrays.stream(density.values()).min().orElseThrow()).isNotNegative();
        assertThat(Integrals.total(density)).isCloseTo(1, within(1e-9));
        WeightedValues samples = analysis.marginals().of(name).samples();
        double noise = 2 / Math.sqrt(density.effectiveSamples());
        assertThat(constraint.limits()).hasSize(3);
        for (Limit limit : constraint.limits()) {
            assertThat(limit.lower()).isLessThanOrEqualTo(limit.upper());
            assertThat(samples.fractionBetween(limit.lower(), limit.upper()))
                    .as("weight of %s within %s", name, limit)
                    .isGreaterThan(limit.level() - 0.03 - noise);
        }
    }

    private void checkPair(Analysis analysis) {
        if (isTooLarge("x") || isTooLarge("y")) {
            assertThatThrownBy(() -> analysis.densities2D().of("x", "y"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessage((isTooLarge("x") ? "x" : "y") + TOO_LARGE);
        } else {
            checkJointDensity(analysis);
        }
    }

    private static void checkJointDensity(Analysis analysis) {
        Density2D density = analysis.densities2D().of("x", "y");
        assertThat(Arrays.stream(density.values())
                        .flatMapToDouble(Arrays::stream)
                        .min()
                        .orElseThrow())
                .isNotNegative();
        assertThat(Integrals.of(density, (x, y, height) -> 1)).isCloseTo(1, within(1e-9));
        for (GridAxis axis : List.of(density.x(), density.y())) {
            assertThat(axis.point(1)).isGreaterThan(axis.point(0));
        }
        for (double height : ContourLevels.of(density, analysis.settings().levels())) {
            assertThat(height).isPositive().isFinite();
        }
    }
}
