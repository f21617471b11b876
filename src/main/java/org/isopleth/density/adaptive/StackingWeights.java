package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.numerics.SkylineMatrix;

/**
 * Finds the weights with which fits are averaged (stacking). The weights α are 0 or more, add up to 1, and minimise
 *
 * <pre>(1 − q) χ²(Σ αₖ μₖ) + q Σ αₖ χ²(μₖ) + Σ αₖ costₖ</pre>
 *
 * <p>With q = 1 the best fit would get all the weight. With q = 0 a poor fit could get weight just by cancelling
 * another's noise.
 */
final class StackingWeights {
    private static final double Q = 0.4;
    private static final int MAX_STEPS = 300;

    private StackingWeights() {}

    static double[] of(CountedCells cells, List<ModelFit> fits, double[] costs) {

        double[][] products = products(cells, fits);
        double[] shares = new double[fits.size()];
        double[] slopes = new double[shares.length];
        int start = IntStream.range(0, shares.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> products[k][k] + costs[k]))
                .orElseThrow();
        shares[start] = 1;
        Arrays.setAll(slopes, k -> costs[k] + Q * products[k][k] + 2 * (1 - Q) * products[k][start]);
        // Pairwise Frank-Wolfe on the simplex, with an exact line search. Each step moves weight from the fit in use
        // that has the largest slope to the fit that has the smallest.
        for (int step = 0; step < MAX_STEPS; step++) {
            int to = 0;
            int from = -1;
            for (int k = 0; k < shares.length; k++) {
                to = slopes[k] < slopes[to] ? k : to;
                from = shares[k] > 0 && (from < 0 || slopes[k] > slopes[from]) ? k : from;
            }
            if (!(slopes[from] - slopes[to] > 1e-9)) {
                break;
            }
            double curvature = 2 * (1 - Q) * (products[to][to] + products[from][from] - 2 * products[to][from]);
            double moved = Math.min(shares[from], (slopes[from] - slopes[to]) / Math.max(Double.MIN_NORMAL, curvature));
            shares[from] -= moved;
            shares[to] += moved;
            for (int k = 0; k < shares.length; k++) {
                slopes[k] += 2 * (1 - Q) * moved * (products[k][to] - products[k][from]);
            }
        }
        return shares;
    }

    /**
     * Returns the dot product of the residuals of each pair of fits. They are scaled by a variance that all fits share,
     * and that is not zero where any expects samples.
     */
    private static double[][] products(CountedCells cells, List<ModelFit> fits) {
        double[][] residuals =
                fits.stream().map(fit -> cells.residuals(fit.expected())).toArray(double[][]::new);
        for (int cell = 0; cell < cells.size(); cell++) {
            double mean = 0;
            for (ModelFit fit : fits) {
                mean += fit.expected()[cell] / fits.size();
            }
            double sd = Math.sqrt((cells.pilot()[cell] + mean) / 2 + 1e-6);
            for (double[] ofFit : residuals) {
                ofFit[cell] /= sd;
            }
        }
        double[][] products = new double[fits.size()][fits.size()];
        for (int k = 0; k < products.length; k++) {
            for (int other = 0; other <= k; other++) {
                products[k][other] = SkylineMatrix.dot(residuals[k], residuals[other]);
                products[other][k] = products[k][other];
            }
        }
        return products;
    }
}
