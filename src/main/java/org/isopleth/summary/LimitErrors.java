package org.isopleth.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.density.Range;
import org.isopleth.diagnostics.MeanErrors;
import org.isopleth.samples.WeightedValues;

/**
 * The sampling errors of a parameter's limits: their standard deviations between runs of the same length. An error is
 * NaN if there is no such limit, or if the chains are too short to tell.
 *
 * @param centre the error of the value that two-tail limits are written about
 * @param ends the errors of the two ends for each level
 */
public record LimitErrors(double centre, List<Ends> ends) {
    /** The slope of the quantile function is taken over this many errors each way, which steadies it. */
    private static final double SLOPE_REACH = 2;

    private static final int SEARCH_STEPS = 4000;

    public record Ends(double lower, double upper) {
        /** Returns the larger of the two errors, ignoring one that is NaN. */
        public double largest() {
            return Double.isNaN(lower) ? upper : Double.isNaN(upper) ? lower : Math.max(lower, upper);
        }

        /** Returns the errors of the parameter times a power of ten. */
        public Ends times(int power) {
            return new Ends(Rounding.times(lower, power), Rounding.times(upper, power));
        }

        /** Returns a phrase such as "±0.0012 on the lower limit and ±0.0015 on the upper". */
        public String inWords() {
            String below = "±" + Numbers.brief(lower, 2) + " on the lower limit";
            String above = "±" + Numbers.brief(upper, 2) + " on the upper";
            return Double.isNaN(upper) ? below : Double.isNaN(lower) ? above + " limit" : below + " and " + above;
        }
    }

    /**
     * A quantile's error is that of the probability below it, times the slope of the quantile function. The ends of a
     * highest-density interval also move with the noise in the curve, so they are found again in each of the
     * replicates.
     *
     * @param relativeErrorOfMean the error of the mean over the sd
     */
    public static LimitErrors of(
            Constraint constraint,
            Marginal marginal,
            Density1D density,
            MeanErrors errors,
            DoubleSupplier relativeErrorOfMean,
            Supplier<List<Density1D>> replicates) {
        List<Limit> limits = constraint.limits();
        WeightedValues samples = marginal.samples();
        double[] points = DoubleStream.concat(
                        limits.stream().flatMapToDouble(limit -> DoubleStream.of(limit.lower(), limit.upper())),
                        DoubleStream.of(constraint.centre() == constraint.mean() ? Double.NaN : constraint.median()))
                .map(point -> wrappedLikeSamples(point, marginal))
                .toArray();
        double[] found = ofQuantiles(points, samples, errors);
        boolean needsReplicates = marginal.kind() != GridAxis.Kind.INTEGER
                && limits.stream().anyMatch(limit -> limit.method() == Limit.Method.HIGHEST_DENSITY);
        List<Density1D> others = needsReplicates ? replicates.get() : List.of();
        List<Ends> ends = new ArrayList<>();
        for (int k = 0; k < limits.size(); k++) {
            Ends asQuantiles = new Ends(found[2 * k], found[2 * k + 1]);
            ends.add(
                    limits.get(k).method() == Limit.Method.HIGHEST_DENSITY && !others.isEmpty()
                            ? floored(scatter(limits.get(k), density, others), asQuantiles)
                            : asQuantiles);
        }
        double centre = constraint.centre() == constraint.mean()
                ? samples.sd() * relativeErrorOfMean.getAsDouble()
                : found[found.length - 1];
        return new LimitErrors(
                constraint.rule() == IntervalRule.SHORTEST && !others.isEmpty()
                        ? Math.max(centre, scatterOfPeak(density, others))
                        : centre,
                List.copyOf(ends));
    }

    /**
     * Raises each error to at least half that of a quantile, since batches miss a correlation that is longer than they
     * are.
     */
    private static Ends floored(Ends scatter, Ends asQuantiles) {
        return new Ends(
                Math.max(scatter.lower(), asQuantiles.lower() / 2), Math.max(scatter.upper(), asQuantiles.upper() / 2));
    }

    private static double wrappedLikeSamples(double point, Marginal marginal) {
        Range period = marginal.extent();
        return marginal.kind() == GridAxis.Kind.PERIODIC
                ? point - period.width() * Math.floor((point - period.lower()) / period.width())
                : point;
    }

    private static double[] ofQuantiles(double[] points, WeightedValues samples, MeanErrors errors) {
        double[] fractions = new double[2 * points.length];
        double[] perSpan = new double[points.length];
        Arrays.fill(perSpan, Double.NaN);
        int[] finite = IntStream.range(0, points.length)
                .filter(k -> Double.isFinite(points[k]))
                .toArray();
        // An end beyond the last sample is as unsure as that sample is.
        double[] inside = Arrays.stream(finite)
                .mapToDouble(k -> Math.max(samples.min(), Math.min(points[k], Math.nextDown(samples.max()))))
                .toArray();
        double[] ofShares = errors.upTo(samples.values(), inside);
        for (int index = 0; index < finite.length; index++) {
            int k = finite[index];
            double share = samples.fractionBetween(samples.min(), inside[index]);
            double error = ofShares[index];
            if (!Double.isNaN(error)) {
                // No farther than most of the way to an end, where one outlier would set the slope.
                double reach = Math.min(SLOPE_REACH * error, Math.max(error, 0.8 * Math.min(share, 1 - share)));
                fractions[2 * k] = Math.max(0, share - reach);
                fractions[2 * k + 1] = Math.min(1, share + reach);
                perSpan[k] = error == 0 ? 0 : error / (fractions[2 * k + 1] - fractions[2 * k]);
            }
        }
        double[] values = samples.quantiles(fractions);
        Arrays.setAll(perSpan, k -> perSpan[k] * (values[2 * k + 1] - values[2 * k]));
        return perSpan;
    }

    private static Ends scatter(Limit limit, Density1D density, List<Density1D> replicates) {
        Ends own = crossings(limit, density);
        List<Ends> others = replicates.stream()
                .map(replicate -> crossings(limit, replicate))
                .toList();
        return new Ends(
                rootMeanSquare(others.stream().mapToDouble(ends -> ends.lower() - own.lower())),
                rootMeanSquare(others.stream().mapToDouble(ends -> ends.upper() - own.upper())));
    }

    private static double scatterOfPeak(Density1D density, List<Density1D> replicates) {
        double period =
                density.axis().kind() == GridAxis.Kind.PERIODIC ? density.axis().span() : Double.POSITIVE_INFINITY;
        return rootMeanSquare(replicates.stream()
                .mapToDouble(replicate -> Math.IEEEremainder(replicate.mode() - density.mode(), period)));
    }

    private static double rootMeanSquare(DoubleStream distances) {
        double[] all = distances.toArray();
        return Arrays.stream(all).reduce(0, Math::hypot) / Math.sqrt(all.length);
    }

    private static Ends crossings(Limit limit, Density1D density) {
        double height = density.heightEnclosing(limit.level());
        return new Ends(crossing(density, height, limit.lower(), -1), crossing(density, height, limit.upper(), 1));
    }

    /** Returns the nearest place at which the density falls to the height, on its way outwards. */
    private static double crossing(Density1D density, double height, double from, int outwards) {
        if (!Double.isFinite(from)) {
            return Double.NaN;
        }
        double excess = density.at(from) - height;
        GridAxis axis = density.axis();
        double start = axis.positionOf(from);
        double step = (excess > 0 ? outwards : -outwards) / 2.0;
        for (int count = 1; count <= Math.max(SEARCH_STEPS, 2 * axis.size()); count++) {
            double next = density.at(axis.valueAt(start + count * step)) - height;
            if ((next > 0) != (excess > 0)) {
                return axis.valueAt(start + step * (count - 1 + excess / (excess - next)));
            }
            excess = next;
        }
        return from;
    }
}
