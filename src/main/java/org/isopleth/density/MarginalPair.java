package org.isopleth.density;

import java.util.Arrays;
import org.isopleth.diagnostics.EffectiveSamples;

/**
 * Two parameters with their moments and correlation, ready for a 2D estimate. The moments are those of the rows that
 * both grids hold, so that a far outlier cannot turn the kernel.
 *
 * @param weights the weights of the rows where both have a value
 */
public record MarginalPair(
        Marginal x, Marginal y, double[] weights, Moments xMoments, Moments yMoments, double correlation) {
    private static final double FIDUCIAL_WIDTH = 0.3;

    public record Moments(double mean, double sd) {
        /** A distance that is off any grid, but safe from overflow. */
        private static final double MAX_DISTANCE = 1e100;

        double standardise(double value) {
            double distance = (value - mean) / sd;
            return Math.abs(distance) > MAX_DISTANCE ? Math.copySign(MAX_DISTANCE, distance) : distance;
        }
    }

    public static MarginalPair of(Marginal x, Marginal y) {
        double[] weights = x.samples().weightsSharedWith(y.samples());
        Range xExtent = x.extent();
        Range yExtent = y.extent();
        // Sums are taken in units of the extent, where no square can overflow or cancel.
        double xCentre = (x.extent().lower() + x.extent().upper()) / 2;
        double yCentre = (y.extent().lower() + y.extent().upper()) / 2;
        double total = 0;
        double sumU = 0;
        double sumV = 0;
        double sumUu = 0;
        double sumVv = 0;
        double sumUv = 0;
        double[] across = x.positions();
        double[] up = y.positions();
        double perWidth = 1 / xExtent.width();
        double perHeight = 1 / yExtent.width();
        for (int row = 0; row < weights.length; row++) {
            if (xExtent.contains(across[row]) && yExtent.contains(up[row])) {
                double u = (across[row] - xCentre) * perWidth;
                double v = (up[row] - yCentre) * perHeight;
                double weightedU = weights[row] * u;
                double weightedV = weights[row] * v;
                total += weights[row];
                sumU += weightedU;
                sumV += weightedV;
                sumUu += weightedU * u;
                sumVv += weightedV * v;
                sumUv += weightedU * v;
            }
        }
        if (Double.isInfinite(perWidth + perHeight)) {
            throw new ArithmeticException("their values are too small to work with; rescale them");
        }
        if (total == 0) {
            throw new ArithmeticException("no row has a value for both");
        }
        double meanU = sumU / total;
        double meanV = sumV / total;
        double sdU = Math.sqrt(Math.max(1e-14, sumUu / total - meanU * meanU));
        double sdV = Math.sqrt(Math.max(1e-14, sumVv / total - meanV * meanV));
        return new MarginalPair(
                x,
                y,
                weights,
                new Moments(xCentre + meanU * xExtent.width(), sdU * xExtent.width()),
                new Moments(yCentre + meanV * yExtent.width(), sdV * yExtent.width()),
                Math.max(-1, Math.min(1, (sumUv / total - meanU * meanV) / (sdU * sdV))));
    }

    /** Returns N_eff for a 2D kernel of 0.3² times the covariance, given the correlation length in rows. */
    public double effectiveSamples(double correlationRows) {
        double[] along = Arrays.stream(x.positions()).map(xMoments::standardise).toArray();
        return EffectiveSamples.ofCorrelated(
                new double[][] {along, residuals()}, FIDUCIAL_WIDTH, weights, correlationRows);
    }

    MarginalPair transposed() {
        return new MarginalPair(y, x, weights, yMoments, xMoments, correlation);
    }

    /** Returns the sd that standardised y would have at fixed x if the two were Gaussian. */
    public double thinness() {
        return Math.sqrt(Math.max(1e-12, 1 - correlation * correlation));
    }

    /** Returns y minus its linear dependence on x, with unit variance: the second Cholesky coordinate. */
    double[] residuals() {
        double thinness = thinness();
        double[] residuals = new double[weights.length];
        double[] across = x.positions();
        double[] up = y.positions();
        for (int row = 0; row < residuals.length; row++) {
            residuals[row] =
                    (yMoments.standardise(up[row]) - correlation * xMoments.standardise(across[row])) / thinness;
        }
        return residuals;
    }
}
