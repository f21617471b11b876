package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.List;

/**
 * Samples counted in cells, in coordinates whose mean is near 0 and whose sd is near 1. A density f expects {@code
 * areas[c] * f(x[c], y[c])} samples in cell c. In one dimension there is one axis, and y is 0.
 *
 * @param counts the effective samples in each cell
 * @param pilot what a kernel estimate expects
 * @param noise vectors whose outer products add up to an estimate of the covariance of the counts
 */
public record CountedCells(
        List<FitDomainAxis> axes,
        double[] x,
        double[] y,
        double[] areas,
        double[] counts,
        double[] pilot,
        List<double[]> noise) {
    int size() {
        return counts.length;
    }

    double total() {
        return Arrays.stream(counts).sum();
    }

    double[] residuals(double[] expected) {
        double[] residuals = new double[counts.length];
        Arrays.setAll(residuals, cell -> counts[cell] - expected[cell]);
        return residuals;
    }

    boolean isPlane() {
        return axes.size() == 2;
    }

    boolean wraps() {
        return axes.stream().anyMatch(FitDomainAxis::wraps);
    }

    /** Returns the log-likelihood of independent Poisson counts, up to a constant. */
    double logLikelihood(double[] expected) {
        double sum = 0;
        for (int cell = 0; cell < counts.length; cell++) {
            sum += (counts[cell] > 0 ? counts[cell] * Math.log(expected[cell]) : 0) - expected[cell];
        }
        return sum;
    }
}
