package org.isopleth.density;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.numerics.VectorOps;

/**
 * The density of one parameter. It is never negative, integrates to 1 on its axis, and is 0 outside.
 *
 * @param coverage the fraction of the weight on the axis; the rest is far outliers
 * @param bandwidth the width of the kernel; on an uneven axis, where the cells have their mean width
 */
public record Density1D(
        GridAxis axis,
        double[] values,
        double bandwidth,
        double effectiveSamples,
        double coverage,
        List<String> warnings,
        EstimateMethod method) {

    public Density1D(
            GridAxis axis,
            double[] values,
            double bandwidth,
            double effectiveSamples,
            double coverage,
            List<String> warnings) {
        this(axis, values, bandwidth, effectiveSamples, coverage, warnings, EstimateMethod.STANDARD);
    }

    public static Density1D of(Marginal marginal, double effectiveSamples, KernelSettings settings, PriorMask mask) {
        GridAxis axis = marginal.axis(settings.fineBins() * marginal.refinement());
        Histogram histogram = marginal.histogram(axis);
        if (axis.kind() == GridAxis.Kind.INTEGER) {
            return new Density1D(axis, histogram.bars(), 0, effectiveSamples, histogram.coverage(), List.of());
        }
        List<String> warnings = new ArrayList<>();
        double wanted = settings.isAutomatic()
                ? -settings.smoothScale()
                        * automaticWidth(marginal, histogram, effectiveSamples, settings, mask, warnings)
                : settings.fixedWidth(marginal);
        double width = Math.max(axis.step(), Math.min(wanted, marginal.range().width() / 4));
        double[] values = KernelEstimate.of(histogram, new Bandwidth(width, 0, 0), mask, settings)[0];
        misplacedWarning(histogram, values, effectiveSamples).ifPresent(warnings::add);
        return new Density1D(axis, values, width, effectiveSamples, histogram.coverage(), List.copyOf(warnings));
    }

    private static Optional<String> misplacedWarning(Histogram histogram, double[] values, double effectiveSamples) {
        double misplaced = misplacedProbability(histogram, values);
        return misplaced > 0.03 + 1.5 / Math.sqrt(effectiveSamples)
                ? Optional.of(
                        "smoothing moves " + Numbers.percent(misplaced, 2) + " of the probability past some point,"
                                + " so its curve and limits are unreliable. Look for an undeclared bound, a spike or too wide a"
                                + " smoothing.")
                : Optional.empty();
    }

    private static double automaticWidth(
            Marginal marginal,
            Histogram histogram,
            double samples,
            KernelSettings settings,
            PriorMask mask,
            List<String> warnings) {
        Histogram straight = marginal.kind() == GridAxis.Kind.PERIODIC
                ? Histogram.of(
                        marginal.extent().axis(histogram.x().cells()),
                        marginal.positions(),
                        marginal.samples().weights())
                : histogram;
        OptionalDouble fraction = SheatherJones.width(straight.fractions()[0], samples, marginal.refinement());
        double ruleOfThumb = 1.06 * marginal.sigma() * Math.pow(samples, -0.2);
        double width;
        if (fraction.isPresent()) {
            width = fraction.getAsDouble() * straight.x().span();
        } else {
            width = ruleOfThumb;
            // A flat distribution has no best width, and any will do.
            if (!SheatherJones.impliesWiderKernel(straight.fractions()[0], samples, marginal.refinement())) {
                warnings.add("no best smoothing width was found, so a rule of thumb is used. It may blur a sharp peak"
                        + " or edge.");
            }
        }
        int order = Math.max(settings.biasRounds(), settings.boundaryOrder() == 2 ? 1 : 0);
        double widening = Math.pow(samples, 0.2 - 1.0 / (4 * order + 5));
        if (mask.equals(PriorMask.EVERYWHERE)) {
            return width * widening;
        }
        int[] cells = histogram.x().cellsOf(marginal.positions());
        return new CrossValidation(
                        histogram.x(),
                        GridAxis.SINGLE,
                        cells,
                        new int[cells.length],
                        marginal.samples().weights(),
                        samples)
                .between(
                        new Bandwidth(width * widening, 0, 0),
                        new Bandwidth(ruleOfThumb * widening, 0, 0),
                        mask,
                        settings)
                .x();
    }

    /**
     * Returns the Kolmogorov-Smirnov distance: the largest gap between the cumulative distributions of the estimate and
     * of the samples.
     */
    private static double misplacedProbability(Histogram histogram, double[] values) {
        double[] raw = histogram.fractions()[0];
        GridAxis axis = histogram.x();
        double gap = 0;
        double largest = 0;
        for (int i = 0; i < raw.length; i++) {
            gap += values[i] * axis.step() * axis.allowed(i) - raw[i];
            largest = Math.max(largest, Math.abs(gap));
        }
        return largest;
    }

    public boolean adaptive() {
        return method.adaptive();
    }

    /** Returns the width of the kernel at a value. It is the same everywhere on an even axis. */
    public double bandwidthAt(double x) {
        return bandwidth * axis.stretchAt(x);
    }

    public double peak() {
        return VectorOps.max(new double[][] {values});
    }

    /** Returns the grid point of the peak. */
    public double mode() {
        double peak = peak();
        return axis.point(IntStream.range(0, values.length)
                .filter(i -> values[i] == peak)
                .findFirst()
                .orElseThrow());
    }

    public Density1D withValues(double[] newValues) {
        return new Density1D(axis, newValues, bandwidth, effectiveSamples, coverage, warnings, method);
    }

    public Density1D withWarning(String warning) {
        List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Density1D(axis, values, bandwidth, effectiveSamples, coverage, all, method);
    }

    /** Returns a copy with the adaptive estimator's values, which are checked against the samples again. */
    public Density1D adapted(double[] newValues, Histogram histogram) {
        List<String> newWarnings = misplacedWarning(histogram, newValues, effectiveSamples).stream()
                .toList();
        return new Density1D(
                axis, newValues, bandwidth, effectiveSamples, coverage, newWarnings, EstimateMethod.ADAPTIVE);
    }

    /** Returns the height above which the density holds a probability. It changes smoothly with the values. */
    public double heightEnclosing(double probability) {
        return enclosedProbability().heightHolding(probability, peak());
    }

    /** Returns the density at any value, by cubic interpolation. */
    public double at(double x) {
        return atPosition(axis.positionOf(x));
    }

    /** Fills an array with the density at evenly spaced positions, which are counted in grid points. */
    public void interpolate(double first, double spacing, double[] heights) {
        for (int index = 0; index < heights.length; index++) {
            heights[index] = atPosition(first + index * spacing);
        }
    }

    private double atPosition(double anyPosition) {
        int last = values.length - 1;
        double position = anyPosition;
        if (axis.kind() == GridAxis.Kind.PERIODIC) {
            position -= last * Math.floor(position / last);
        } else if (position < -1e-6 || position > last + 1e-6) {
            return 0;
        }
        int i = Math.max(0, Math.min(last - 1, (int) position));
        double t = position - i;
        double rise = values[i + 1] - values[i];
        double startSlope = i == 0 ? rise : (values[i + 1] - values[i - 1]) / 2;
        double endSlope = i == last - 1 ? rise : (values[i + 2] - values[i]) / 2;
        double bend = (1 - t) * (startSlope - rise) - t * (endSlope - rise);
        return Math.max(0, values[i] + t * rise + t * (1 - t) * bend);
    }

    /**
     * Returns the probability of all the values whose density is at least that at x. Past {@link #maxResolved} it is a
     * guess.
     */
    public double enclosedAt(double x) {
        return enclosedProbability()
                .above(axis.kind() == GridAxis.Kind.INTEGER ? axis.interpolate(x, index -> values[index]) : at(x));
    }

    /** Returns the highest enclosed probability that the samples and the grid can resolve. */
    public double maxResolved() {
        double atEdge =
                axis.freeEnds().mapToDouble(index -> values[index]).max().orElse(0);
        return TailResolution.maxResolved(enclosedProbability().above(atEdge), effectiveSamples);
    }

    private EnclosedProbability enclosedProbability() {
        return new EnclosedProbability(axis, values, coverage);
    }
}
