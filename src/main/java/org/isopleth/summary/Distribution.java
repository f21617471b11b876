package org.isopleth.summary;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.isopleth.density.Axis;
import org.isopleth.density.Density1D;
import org.isopleth.density.Marginal;
import org.isopleth.density.Range;
import org.isopleth.samples.WeightedValues;

/**
 * All that limits are found from, whether the parameter is sampled or known exactly.
 *
 * @param extent where the density is searched; for a periodic parameter, one turn from its emptiest point
 * @param quantiles from fractions to values
 * @param shareBetween the probability between two values, both included. It does not rest on the density
 */
record Distribution(
        Density1D density,
        Range extent,
        double mean,
        double sd,
        UnaryOperator<double[]> quantiles,
        DoubleBinaryOperator shareBetween) {
    private static final int HALVINGS = 30;

    static Distribution sampled(Marginal marginal, Density1D density) {
        WeightedValues samples = marginal.samples();
        return new Distribution(
                density,
                marginal.kind() == Axis.Kind.INTEGER ? marginal.range() : marginal.extent(),
                samples.mean(),
                samples.sd(),
                samples::quantiles,
                (from, to) -> samples.fractionBetween(marginal.positions(), from, to));
    }

    static Distribution exact(Density1D density, double mean, double sd, DoubleUnaryOperator quantile) {
        return new Distribution(
                density,
                new Range(density.axis().start(), density.axis().end(), false, false),
                mean,
                sd,
                fractions -> Arrays.stream(fractions).map(quantile).toArray(),
                (from, to) -> shareBelow(quantile, to) - shareBelow(quantile, from));
    }

    private static double shareBelow(DoubleUnaryOperator quantile, double value) {
        double share = 0.5;
        for (int halving = 2; halving <= HALVINGS; halving++) {
            share += Math.scalb(quantile.applyAsDouble(share) < value ? 1.0 : -1.0, -halving);
        }
        return share;
    }

    boolean isInteger() {
        return density.axis().kind() == Axis.Kind.INTEGER;
    }

    boolean isPeriodic() {
        return density.axis().kind() == Axis.Kind.PERIODIC;
    }
}
