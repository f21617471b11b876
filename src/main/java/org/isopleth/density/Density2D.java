package org.isopleth.density;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.numerics.VectorOps;

/**
 * The joint density of two parameters. It is never negative, integrates to 1 on its axes, and is 0 outside.
 *
 * @param values {@code [j][i]} is the density at point i of x and point j of y
 * @param coverage the fraction of the weight on the grid; the rest is far outliers
 * @param shares the fraction of each point's cell that a shaped prior allows, by which its value is multiplied; empty
 *     without one
 * @param bandwidth the kernel; on uneven axes, where the cells have their mean widths
 */
public record Density2D(
        GridAxis x,
        GridAxis y,
        double[][] values,
        Bandwidth bandwidth,
        double effectiveSamples,
        double coverage,
        List<String> warnings,
        double[][] shares,
        EstimateMethod method) {
    private static final int MAX_BINS = 960;
    private static final int TRIAL_BINS = 192;
    /** Binning blurs by 0.29 of a bin, which then adds under 2% to the kernel's narrowest width. */
    private static final double BINS_PER_WIDTH = 1.5;

    private static final double CHECKED_LEVEL = 0.68;
    private static final String UNRESOLVED =
            "the grid cannot resolve both the peak and the tails, so the contours are too wide.";
    private static final String RULE_OF_THUMB = "no best smoothing kernel was found, so a rule of thumb is used.";

    public Density2D(
            GridAxis x,
            GridAxis y,
            double[][] values,
            Bandwidth bandwidth,
            double effectiveSamples,
            double coverage,
            List<String> warnings) {
        this(x, y, values, bandwidth, effectiveSamples, coverage, warnings, new double[0][], EstimateMethod.STANDARD);
    }

    public static Density2D of(
            MarginalPair pair,
            double effectiveSamples,
            KernelSettings settings,
            double largestCorrelation,
            PriorMask mask) {
        List<String> warnings = new ArrayList<>();
        BandwidthSelector2D selector = new BandwidthSelector2D(
                effectiveSamples,
                settings.fineBins(),
                largestCorrelation,
                !mask.equals(PriorMask.EVERYWHERE),
                new HistogramMemo());
        Bandwidth chosen = choose(pair, selector, settings, warnings);
        if (selector.shaped() && settings.isAutomatic() && !hasIntegerAxis(pair)) {
            chosen = crossValidated(pair, chosen, selector, settings, mask);
        }
        Attempt best = smooth(pair, chosen, selector, settings, mask, warnings);
        if (best.fitsSamples() || !best.density().warnings().isEmpty()) {
            return best.density();
        }
        if (settings.isAutomatic() && !hasIntegerAxis(pair)) {
            // The curvatures miss whatever varies along one axis only, and can then ask for far too wide a kernel.
            double factor = widening(effectiveSamples, settings);
            Bandwidth plain = selector.ruleOfThumb(pair).scaled(factor, factor);
            Attempt second = smooth(pair, plain, selector, settings, mask, List.of(RULE_OF_THUMB));
            if (second.fitsSamples()) {
                return second.density();
            }
        }
        return best.withMisfitWarning();
    }

    private static Bandwidth crossValidated(
            MarginalPair pair,
            Bandwidth chosen,
            BandwidthSelector2D selector,
            KernelSettings settings,
            PriorMask mask) {
        GridAxis x = pair.x().axis(TRIAL_BINS);
        GridAxis y = pair.y().axis(TRIAL_BINS);
        double scale = -settings.smoothScale();
        double widening = widening(selector.samples(), settings) / scale;
        Bandwidth narrow =
                chosen.withCorrelationWithin(selector.largestCorrelation()).scaled(1 / scale, 1 / scale);
        Bandwidth wide = selector.ruleOfThumb(pair)
                .withCorrelationWithin(selector.largestCorrelation())
                .scaled(widening, widening);
        return new CrossValidation(
                        x,
                        y,
                        x.cellsOf(pair.x().positions()),
                        y.cellsOf(pair.y().positions()),
                        pair.weights(),
                        selector.samples())
                .between(narrow, wide, mask, settings)
                .scaled(scale, scale);
    }

    /** An estimate, and the fraction of the samples' weight that its contour at the checked level holds. */
    private record Attempt(Density2D density, double weightInside) {
        boolean fitsSamples() {
            boolean smoothed = density.bandwidth.x() + density.bandwidth.y() > 0;
            return !smoothed || Math.abs(weightInside - CHECKED_LEVEL) < 0.08 + 3 / Math.sqrt(density.effectiveSamples);
        }

        Density2D withMisfitWarning() {
            return density.withWarning("their " + Numbers.percent(CHECKED_LEVEL, 2) + " contour holds "
                    + Numbers.percent(weightInside, 2) + " of the samples' weight, so the contours are"
                    + " unreliable. Look for a thin curve, a spike or too wide a smoothing.");
        }
    }

    private static Attempt smooth(
            MarginalPair pair,
            Bandwidth chosen,
            BandwidthSelector2D selector,
            KernelSettings settings,
            PriorMask mask,
            List<String> warningsSoFar) {
        List<String> warnings = new ArrayList<>(warningsSoFar);
        Bandwidth wanted = chosen.withCorrelationWithin(selector.largestCorrelation());
        GridAxis x = pair.x().axis(binsFor(pair.x(), wanted.x() * wanted.thinness(), settings));
        GridAxis y = pair.y().axis(binsFor(pair.y(), wanted.y() * wanted.thinness(), settings));
        Bandwidth bandwidth =
                new Bandwidth(clampedToGrid(wanted.x(), x), clampedToGrid(wanted.y(), y), wanted.correlation());
        if (bandwidth.correlation() != 0 && isWiderThanSamples(bandwidth, pair)) {
            warnings.add("their correlation is " + Numbers.brief(pair.correlation(), 6)
                    + (wanted.equals(chosen)
                            ? ", tighter than their kernel"
                            : ", tighter than a kernel may be (max_corr_2D)")
                    + ", so the contours are too wide across the line.");
        } else if (Math.min(wanted.x() / x.step(), wanted.y() / y.step()) < 0.5 && wanted.x() * wanted.y() > 0) {
            warnings.add(UNRESOLVED);
        }
        Histogram histogram = selector.histograms().of(x, y, pair);
        GridKernel kernel = new GridKernel(x, y, bandwidth, mask);
        double[][] values = KernelEstimate.of(histogram, kernel, settings);
        return new Attempt(
                new Density2D(
                        x,
                        y,
                        values,
                        bandwidth,
                        selector.samples(),
                        histogram.coverage(),
                        List.copyOf(warnings),
                        kernel.shares(),
                        EstimateMethod.STANDARD),
                histogram.weightWithinContour(values, CHECKED_LEVEL));
    }

    public boolean adaptive() {
        return method.adaptive();
    }

    public Density2D withValues(double[][] newValues) {
        return new Density2D(x, y, newValues, bandwidth, effectiveSamples, coverage, warnings, shares, method);
    }

    /** Returns a copy with the adaptive estimator's values, which are checked against the samples again. */
    public Density2D adapted(double[][] newValues, double[][] newShares, Histogram histogram) {
        List<String> kept = warnings.stream().filter(UNRESOLVED::equals).toList();
        Attempt attempt = new Attempt(
                new Density2D(
                        x,
                        y,
                        newValues,
                        bandwidth,
                        effectiveSamples,
                        coverage,
                        kept,
                        newShares,
                        EstimateMethod.ADAPTIVE),
                histogram.weightWithinContour(newValues, CHECKED_LEVEL));
        return attempt.fitsSamples() || !kept.isEmpty() ? attempt.density() : attempt.withMisfitWarning();
    }

    public Density2D withWarning(String warning) {
        List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Density2D(x, y, values, bandwidth, effectiveSamples, coverage, all, shares, method);
    }

    public static boolean hasIntegerAxis(MarginalPair pair) {
        return pair.x().kind() == GridAxis.Kind.INTEGER || pair.y().kind() == GridAxis.Kind.INTEGER;
    }

    private static Bandwidth choose(
            MarginalPair pair, BandwidthSelector2D selector, KernelSettings settings, List<String> warnings) {
        if (hasIntegerAxis(pair)) {
            return new Bandwidth(
                    stripWidth(pair.x(), pair.thinness(), selector.samples(), settings),
                    stripWidth(pair.y(), pair.thinness(), selector.samples(), settings),
                    0);
        }
        if (!settings.isAutomatic()) {
            return new Bandwidth(settings.fixedWidth(pair.x()), settings.fixedWidth(pair.y()), pair.correlation());
        }
        Optional<Bandwidth> optimal = selector.isTooCorrelated(pair) ? Optional.empty() : selector.optimise(pair);
        if (optimal.isEmpty() && !selector.isTooCorrelated(pair)) {
            warnings.add(RULE_OF_THUMB);
        }
        double factor = widening(selector.samples(), settings);
        return optimal.map(found -> found.withSameAreaAndCorrelationWithin(selector.largestCorrelation()))
                .orElse(selector.ruleOfThumb(pair))
                .scaled(factor, factor);
    }

    /** Beside an integer parameter, each of its values is a strip that is smoothed on its own. */
    private static double stripWidth(Marginal marginal, double thinness, double samples, KernelSettings settings) {
        if (marginal.kind() == GridAxis.Kind.INTEGER) {
            return 0;
        }
        return settings.isAutomatic()
                ? marginal.sigma() * thinness * Math.pow(samples, -1.0 / 6) * widening(samples, settings)
                : settings.fixedWidth(marginal);
    }

    /** Bias correction makes a wider kernel the better one. */
    private static double widening(double samples, KernelSettings settings) {
        int rounds = settings.biasRounds();
        return -settings.smoothScale() * (rounds == 0 ? 1 : 1.1 * Math.pow(samples, 1.0 / 6 - 1.0 / (4 * rounds + 6)));
    }

    private static int binsFor(Marginal marginal, double narrowestWidth, KernelSettings settings) {
        double needed = BINS_PER_WIDTH * marginal.extent().width() / narrowestWidth;
        return (int) Math.max(settings.fineBins(), Math.min(MAX_BINS, needed));
    }

    private static double clampedToGrid(double width, GridAxis axis) {
        return axis.kind() == GridAxis.Kind.INTEGER ? 0 : Math.max(axis.step(), Math.min(width, axis.span() / 2));
    }

    private static boolean isWiderThanSamples(Bandwidth bandwidth, MarginalPair pair) {
        double kernel = Math.max(
                bandwidth.x() / pair.xMoments().sd(),
                bandwidth.y() / pair.yMoments().sd());
        return Math.abs(pair.correlation()) > Math.abs(bandwidth.correlation())
                && Math.abs(pair.correlation()) > 0.9
                && kernel * bandwidth.thinness() > pair.thinness();
    }

    public Density2D transposed() {
        return new Density2D(
                y,
                x,
                VectorOps.transposed(values),
                bandwidth.transposed(),
                effectiveSamples,
                coverage,
                warnings,
                VectorOps.transposed(shares),
                method);
    }
}
