package org.isopleth.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;

/** Finds a parameter's scale, its range and which bounds are active: steps 1 and 2 of the limits in the paper. */
public final class RangeFinder {
    /** The width of the narrowest interval that holds 40% of a unit Gaussian. */
    private static final double GAUSSIAN_SPAN = 1.049;

    private static final double GRID_BORDER = 0.1;
    /** How many ranges past the range the grid follows stray samples. Any farther would cost its resolution. */
    static final double GRID_REACH = 1;
    /** A bound with more weight than this beyond it cannot have been a bound of the run. */
    private static final double STRAY_WEIGHT = 1e-3;

    /** A range that holds fewer distinct numbers than this cannot carry a grid. */
    private static final int MIN_DOUBLES = 32;

    private static final int MAX_BARS = 100;
    private static final int MAX_BARS_WITH_A_TAIL = 900;
    private static final Range ANYWHERE = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, false);

    private final WeightedValues samples;
    private final List<String> warnings = new ArrayList<>();
    private final double[] deciles;
    private final double sigma;
    private final Range core;

    private RangeFinder(WeightedValues samples, double tail, Optional<Range> mustHold) {
        this.samples = samples;
        double[] quantiles = samples.quantiles(0, .1, .2, .3, .4, .5, .6, .7, .8, .9, 1, tail, 1 - tail);
        deciles = Arrays.copyOf(quantiles, 11);
        sigma = scale(deciles, samples.sd());
        core = new Range(
                Math.min(quantiles[11], mustHold.map(Range::lower).orElse(quantiles[11])),
                Math.max(quantiles[12], mustHold.map(Range::upper).orElse(quantiles[12])),
                false,
                false);
    }

    /**
     * Describes a column that is not constant.
     *
     * @param ofRun the bounds in the files, which replace any of the parameter's that the samples do not obey
     * @param tail the fraction of the weight that the range may leave out at each end
     * @param mustHold an interval that the range is widened to hold
     */
    public static Marginal describe(
            Parameter parameter, Bounds ofRun, WeightedValues samples, double tail, Optional<Range> mustHold) {
        if (!Double.isFinite(8 * (samples.max() - samples.min()))) {
            throw new ArithmeticException("its values are too large to work with; rescale it");
        }
        RangeFinder finder = new RangeFinder(samples, tail, mustHold);
        Bounds bounds = parameter.bounds();
        if (parameter.periodic() && finder.wraps(bounds)) {
            return periodic(samples, bounds, tail);
        }
        Bounds obeyed = parameter.periodic() ? Bounds.NONE : finder.obeyedBounds(bounds, ofRun);
        return finder.isFewIntegers() ? finder.integer(obeyed) : finder.continuous(finder.activeRange(obeyed));
    }

    /** A periodic parameter that never comes near its ends is like any other. */
    private boolean wraps(Bounds period) {
        return activeRange(period).isBounded() || samples.min() < period.lower() || samples.max() > period.upper();
    }

    /** Returns σ in the paper: the sd, unless the core of the distribution is narrower than that suggests. */
    private static double scale(double[] deciles, double sd) {
        double[] spans = new double[7];
        Arrays.setAll(spans, k -> deciles[k + 4] - deciles[k]);
        // A span is zero where much of the weight sits on one value.
        double scale = Arrays.stream(spans).filter(span -> span > 0).min().orElse(sd) / GAUSSIAN_SPAN;
        boolean flat = Arrays.stream(spans).allMatch(span -> span > GAUSSIAN_SPAN * sd && span < 1.5 * scale);
        return flat ? scale : Math.min(sd, scale);
    }

    /** Returns the bounds, without any that the samples clearly do not obey. */
    private Bounds obeyedBounds(Bounds bounds, Bounds ofRun) {
        double rounding = 1e-4 * sigma;
        double below = samples.fractionBetween(samples.min(), Math.nextDown(bounds.lower() - rounding));
        double above = samples.fractionBetween(Math.nextUp(bounds.upper() + rounding), samples.max());
        boolean lowerHolds = below == 0 || keepsBound("below its lower", bounds.lower(), below);
        boolean upperHolds = above == 0 || keepsBound("above its upper", bounds.upper(), above);
        double lower = samples.min() >= ofRun.lower() - rounding ? ofRun.lower() : Double.NEGATIVE_INFINITY;
        double upper = samples.max() <= ofRun.upper() + rounding ? ofRun.upper() : Double.POSITIVE_INFINITY;
        return new Bounds(lowerHolds ? bounds.lower() : lower, upperHolds ? bounds.upper() : upper);
    }

    private boolean keepsBound(String side, double bound, double weightBeyond) {
        boolean kept = weightBeyond <= STRAY_WEIGHT;
        warnings.add(Numbers.percent(weightBeyond, 2) + " of the weight lies " + side + " bound of "
                + Numbers.brief(bound, 8)
                + (kept ? "; the density leaves those samples out." : ", so that bound is ignored."));
        return kept;
    }

    private Range activeRange(Bounds bounds) {
        double margin = 0.4 * sigma;
        boolean lower = core.lower() - bounds.lower() <= 2 * margin || samples.min() - bounds.lower() <= margin;
        boolean upper = bounds.upper() - core.upper() <= 2 * margin || bounds.upper() - samples.max() <= margin;
        // The wide first samples of a nested run touch every bound, however far it is from the posterior.
        double reach = GRID_REACH * core.width() + 2 * margin;
        lower &= core.lower() - bounds.lower() <= 2 * reach;
        upper &= bounds.upper() - core.upper() <= 2 * reach;
        return new Range(lower ? bounds.lower() : core.lower(), upper ? bounds.upper() : core.upper(), lower, upper)
                .widened(2 * margin);
    }

    private Marginal continuous(Range range) {
        if (!(range.width() > MIN_DOUBLES * Math.ulp(range.upper()))) {
            throw new ArithmeticException("nearly all its weight is on one value, " + Numbers.brief(deciles[5], 12));
        }
        double[] positions = ValueLattice.spread(samples.values(), ValueLattice.step(samples.values(), sigma), range);
        Range grid = range.stretchedTo(positions, GRID_REACH * range.width()).widened(GRID_BORDER * range.width());
        if (samples.sd() > 3 * range.width()) {
            warnings.add("a few far outliers dominate its mean and sd.");
        }
        return new Marginal(GridAxis.Kind.CONTINUOUS, samples, positions, sigma, range, grid, List.copyOf(warnings));
    }

    private static Marginal periodic(WeightedValues samples, Bounds bounds, double tail) {
        PeriodicUnwrapping unwrapped = PeriodicUnwrapping.of(samples, bounds);
        WeightedValues moved = unwrapped.samples();
        if (moved.isConstant()) {
            throw new ArithmeticException("all its values are the same point of its period");
        }
        double sigma = new RangeFinder(moved, tail, Optional.empty()).sigma;
        Range period = new Range(bounds.lower(), bounds.upper(), true, true);
        double[] positions = ValueLattice.spread(moved.values(), ValueLattice.step(samples.values(), sigma), ANYWHERE);
        return new Marginal(GridAxis.Kind.PERIODIC, moved, positions, sigma, period, unwrapped.period(), List.of());
    }

    private Marginal integer(Bounds bounds) {
        Range seen = core.stretchedTo(samples.values(), Math.max(10, GRID_REACH * core.width()));
        Range range = new Range(
                seen.lower(), seen.upper(), seen.lower() - bounds.lower() < 1, bounds.upper() - seen.upper() < 1);
        // An empty bar at each end makes any rule of integration give 1.
        Range grid = new Range(seen.lower() - 1, seen.upper() + 1, false, false);
        return new Marginal(
                GridAxis.Kind.INTEGER, samples, samples.values(), sigma, range, grid, List.copyOf(warnings));
    }

    private boolean isFewIntegers() {
        boolean narrowCore = deciles[9] - deciles[1] <= MAX_BARS / 3.0;
        return core.width() <= (narrowCore ? MAX_BARS_WITH_A_TAIL / 3 : MAX_BARS)
                && ValueLattice.isWhole(samples.values());
    }
}
