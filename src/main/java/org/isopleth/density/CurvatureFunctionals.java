package org.isopleth.density;

import java.util.OptionalDouble;
import org.isopleth.numerics.CosineTransform;
import org.isopleth.numerics.Fourier;
import org.isopleth.numerics.PlaneTransform;
import org.isopleth.numerics.RootFinder;
import org.isopleth.numerics.VectorOps;

/**
 * Estimates the curvature functionals ψ(m, n) = ∫ f ∂ˣᵐ ∂ʸⁿ f of a histogram scaled to the unit square
 * (arXiv:1910.13970, section III E).
 *
 * <p>Each order is estimated with the round kernel that is best given the order above it, down from order 10. Even ones
 * come from the cosine transform, which allows for bounds; odd ones need the full transform, which does not.
 */
final class CurvatureFunctionals {
    private static final int TOP_ORDER = 10;
    private static final double LARGEST_VARIANCE = 0.1;

    private final Histogram histogram;
    private final double samples;
    private final double[][] cosinePower;

    /** The histogram must have sizes that {@link Fourier#fastSize} gives. */
    CurvatureFunctionals(Histogram histogram, double samples) {
        this.histogram = histogram;
        this.samples = samples;
        cosinePower = cosinePower(histogram);
    }

    /** Returns the variance t* of the round kernel that gives curvatures for which it is itself the best. */
    OptionalDouble fixedPoint() {
        double cell = 1.0 / Math.max(histogram.x().size(), histogram.y().size());
        OptionalDouble width = RootFinder.firstRising(this::excess, Math.sqrt(LARGEST_VARIANCE), cell / 4);
        return width.isPresent() ? OptionalDouble.of(Math.pow(width.getAsDouble(), 2)) : width;
    }

    private double excess(double width) {
        double[] psi = even(4, width * width);
        return width - Math.pow(2 * Math.PI * samples * (psi[0] + 2 * psi[2] + psi[4]), -1.0 / 6);
    }

    /** Returns ψ(m, order − m) at each even index m, given the kernel's variance at the top order. */
    double[] even(int order, double topVariance) {
        double[] above = order == TOP_ORDER ? new double[0] : even(order + 2, topVariance);
        double[] psi = new double[order + 1];
        for (int m = 0; m <= order; m += 2) {
            int n = order - m;
            double variance = topVariance;
            if (order < TOP_ORDER) {
                double atZero = GaussianDerivatives.doubleFactorial(m / 2)
                        * GaussianDerivatives.doubleFactorial(n / 2)
                        / (2 * Math.PI);
                double factor = (1 + Math.pow(0.5, order / 2.0 + 1)) / 3;
                variance = Math.pow(
                        2 * factor * atZero / (samples * Math.abs(above[m] + above[m + 2])), 1 / (2 + order / 2.0));
            }
            psi[m] = sum(cosinePower, Math.PI, m, n, variance);
        }
        return psi;
    }

    /** Returns all five ψ(m, 4 − m), at index m. */
    double[] withOdd(double topVariance) {
        double[][] oddPower = oddPower(histogram);
        double total = even(0, topVariance)[0];
        double[] above = {};
        for (int order = TOP_ORDER; order >= 4; order -= 2) {
            double[] psi = order == 4 ? even(4, topVariance) : new double[order + 1];
            for (int m = 1; m < order; m += 2) {
                int n = order - m;
                double variance = topVariance;
                if (order < TOP_ORDER) {
                    double roughness = GaussianDerivatives.doubleFactorial(m)
                            * GaussianDerivatives.doubleFactorial(n)
                            / (Math.pow(2, order + 2) * Math.PI);
                    double noise = 8 * (1 - Math.pow(2, -order - 1)) / 3 * total * roughness;
                    variance = Math.pow(noise / Math.pow(samples * (above[m] + above[m + 2]), 2), 1.0 / (order + 3));
                }
                psi[m] = sum(oddPower, 2 * Math.PI, m, n, variance);
            }
            above = psi;
        }
        return above;
    }

    /** Leaves out the zero-frequency row and column, as the published method does. */
    private static double sum(double[][] power, double step, int m, int n, double variance) {
        double[] xWeights = GaussianDerivatives.damped(step, m, variance, power.length);
        double[] yWeights = GaussianDerivatives.damped(step, n, variance, power[0].length);
        int columns = countThatMatters(xWeights);
        double[] lines = new double[countThatMatters(yWeights)];
        for (int k = 1; k < columns; k += 2) {
            int next = Math.min(k + 1, columns - 1);
            VectorOps.add(lines, xWeights[k], power[k], next > k ? xWeights[next] : 0, power[next]);
        }
        double total = 0;
        for (int l = 1; l < lines.length; l++) {
            total += yWeights[l] * lines[l];
        }
        return (m + n) % 4 == 0 ? total : -total;
    }

    /** The weights die away as a Gaussian, and those past this many are far below the rounding of a sum. */
    private static int countThatMatters(double[] weights) {
        double largest = 0;
        int count = 1;
        for (; count < weights.length && Math.abs(weights[count]) >= 1e-20 * largest; count++) {
            largest = weights[count] > largest ? weights[count] : largest;
        }
        return count;
    }

    /** Returns each cosine mode's share of ∫f², at {@code [x frequency][y frequency]}. */
    private static double[][] cosinePower(Histogram histogram) {
        double[][] power = CosineTransform.of(histogram.fractions());
        for (double[] line : power) {
            // The factor is right for all but the zero frequencies, which no sum uses.
            VectorOps.multiply(line, line, 4, line);
        }
        return power;
    }

    /** Returns the power at (k, l) and (−k, −l) minus that at (k, −l) and (−k, l). An odd ψ depends on nothing else. */
    private static double[][] oddPower(Histogram histogram) {
        int width = histogram.x().size();
        int height = histogram.y().size();
        double[][] spectrum = new PlaneTransform(width, height).forward(histogram.fractions(), 0, 0);
        for (double[] line : spectrum) {
            VectorOps.multiply(line, line, 1, line);
        }
        double[][] power = new double[width / 2][height / 2];
        for (int k = 1; k < width / 2; k++) {
            VectorOps.add(power[k], 2, spectrum[k], 2, spectrum[width + k]);
            VectorOps.add(power[k], -2, spectrum[width - k], -2, spectrum[2 * width - k]);
        }
        return power;
    }
}
