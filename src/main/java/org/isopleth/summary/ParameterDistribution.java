package org.isopleth.summary;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.density.Range;
import org.isopleth.samples.WeightedValues;

/**
 * The distribution of one parameter, from which its limits are found. It may be sampled or known exactly.
 *
 * @param extent where the density is searched; for a periodic parameter, one period from its emptiest point
 * @param quantiles maps fractions to values
 * @param shareBetween the probability between two values, both included. It does not depend on the density
 * @param samplesForShares the effective samples that set the error of that probability
 */
record ParameterDistribution(
        Density1D density,
        Range extent,
        double mean,
        double sd,
        UnaryOperator<double[]> quantiles,
        DoubleBinaryOperator shareBetween,
        double samplesForShares) {
    private static final int HALVINGS = 30;

    /** The limits at one level that are quantiles. */
    record Tails(Limit equal, Limit lowerOnly, Limit upperOnly) {}

    static ParameterDistribution sampled(Marginal marginal, Density1D density, double samplesForShares) {
        WeightedValues samples = marginal.samples();
        return new ParameterDistribution(
                density,
                extentOf(marginal, density.axis()),
                samples.mean(),
                samples.sd(),
                samples::quantiles,
                (from, to) -> samples.fractionBetween(marginal.positions(), from, to),
                samplesForShares);
    }

    private static Range extentOf(Marginal marginal, GridAxis axis) {
        return switch (marginal.kind()) {
            case INTEGER -> marginal.range();
            case PERIODIC -> marginal.extent();
            case CONTINUOUS -> new Range(axis.start(), axis.end(), axis.lowerBounded(), axis.upperBounded());
        };
    }

    static ParameterDistribution exact(Density1D density, double mean, double sd, DoubleUnaryOperator quantile) {
        return new ParameterDistribution(
                density,
                new Range(density.axis().start(), density.axis().end(), false, false),
                mean,
                sd,
                fractions -> Arrays.stream(fractions).map(quantile).toArray(),
                (from, to) -> shareBelow(quantile, to) - shareBelow(quantile, from),
                Double.POSITIVE_INFINITY);
    }

    private static double shareBelow(DoubleUnaryOperator quantile, double value) {
        double share = 0.5;
        for (int halving = 2; halving <= HALVINGS; halving++) {
            share += Math.scalb(quantile.applyAsDouble(share) < value ? 1.0 : -1.0, -halving);
        }
        return share;
    }

    /**
     * Returns the quantile limits of all the levels at once, since that takes no more passes over the samples than one
     * level does.
     */
    List<Tails> tails(List<Double> levels) {
        double[] ends = quantiles.apply(levels.stream()
                .flatMapToDouble(p -> DoubleStream.of((1 - p) / 2, (1 + p) / 2, 1 - p, p))
                .toArray());
        double open = Double.POSITIVE_INFINITY;
        return IntStream.range(0, levels.size())
                .mapToObj(k -> new Tails(
                        Limit.between(levels.get(k), Limit.Method.EQUAL_TAIL, ends[4 * k], ends[4 * k + 1]),
                        Limit.between(levels.get(k), Limit.Method.ONE_TAIL, ends[4 * k + 2], open),
                        Limit.between(levels.get(k), Limit.Method.ONE_TAIL, -open, ends[4 * k + 3])))
                .toList();
    }

    /** Returns the probability in the pieces of a limit. With no pieces there is no limit, and it returns 1. */
    double share(List<Limit.Piece> pieces) {
        int turns = isPeriodic() ? 2 : 0;
        double share = pieces.isEmpty() ? 1 : 0;
        for (Limit.Piece piece : pieces) {
            for (int turn = -turns; turn <= turns; turn++) {
                double shift = turn * extent.width();
                share += shareBetween.applyAsDouble(piece.lower() + shift, piece.upper() + shift);
            }
        }
        return share;
    }

    boolean isExact() {
        return Double.isInfinite(density.effectiveSamples());
    }

    boolean isInteger() {
        return density.axis().kind() == GridAxis.Kind.INTEGER;
    }

    boolean isPeriodic() {
        return density.axis().kind() == GridAxis.Kind.PERIODIC;
    }
}
