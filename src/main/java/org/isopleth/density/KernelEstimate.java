package org.isopleth.density;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.density.GridKernel.Power;
import org.isopleth.numerics.VectorOps;

/**
 * Smooths a histogram in one or two dimensions (arXiv:1910.13970, sections III A and III C).
 *
 * <p>Near a boundary the kernel is multiplied by the polynomial that makes it exact for a linear (or quadratic) density
 * on the allowed side. That estimate f₁ is kept positive as f₀ exp(f₁/f₀ − 1), where f₀ = (K ∗ H) / (K ∗ B). Each round
 * of bias correction then replaces f by f · (K ∗ (H/f)) / (K ∗ B). The result is never negative.
 */
final class KernelEstimate {
    /** Relative to the peak, anything below this may be the rounding noise of a transform. */
    private static final double NOISE = 1e-12;

    private static final double LARGEST_RATIO = 4;
    /** A moment of the kernel below this is the rounding of one that vanishes. */
    private static final double NO_MOMENT = 1e-14;

    private final GridKernel kernel;
    private final Histogram histogram;

    private KernelEstimate(GridKernel kernel, Histogram histogram) {
        this.kernel = kernel;
        this.histogram = histogram;
    }

    /** Returns the density at the grid points, {@code [j][i]}, integrating to 1. */
    static double[][] of(Histogram histogram, Bandwidth bandwidth, PriorMask mask, KernelSettings settings) {
        return of(histogram, new GridKernel(histogram.x(), histogram.y(), bandwidth, mask), settings);
    }

    static double[][] of(Histogram histogram, GridKernel kernel, KernelSettings settings) {
        KernelEstimate steps = new KernelEstimate(kernel, histogram);
        double[][] density = steps.withBoundaryKernel(settings.boundaryOrder());
        for (int round = 0; round < settings.biasRounds(); round++) {
            steps.correctBias(density);
        }
        steps.cutToMask(density);
        return histogram.normalise(density);
    }

    private double[][] withBoundaryKernel(int order) {
        double[][] spectrum = kernel.spectrumOf(histogram.fractions());
        double[][] density = withoutNoise(kernel.smooth(spectrum, Power.ONE));
        if (order < 0) {
            return density;
        }
        List<Power> terms = polynomialTerms(order);
        if (!terms.isEmpty()) {
            fitPolynomial(spectrum, density, terms);
        }
        return perAllowedArea(density);
    }

    /** Returns the terms besides the constant: none, one or two. Away from a boundary the linear ones vanish. */
    private List<Power> polynomialTerms(int order) {
        if (order == 2 && histogram.y().size() == 1 && kernel.smoothsX()) {
            return List.of(new Power(1, 0), new Power(2, 0));
        }
        List<Power> terms = new ArrayList<>();
        if (order >= 1 && kernel.hasBoundary()) {
            if (kernel.smoothsX()) {
                terms.add(new Power(1, 0));
            }
            if (kernel.smoothsY()) {
                terms.add(new Power(0, 1));
            }
        }
        return terms;
    }

    /** Multiplies the plain estimate by exp(f₁/f₀ − 1). */
    private void fitPolynomial(double[][] spectrum, double[][] plain, List<Power> terms) {
        Power a = terms.get(0);
        Power b = terms.get(terms.size() - 1);
        double[][] sa = kernel.smooth(spectrum, a);
        double[][] sb = terms.size() == 2 ? kernel.smooth(spectrum, b) : sa;
        List<double[][]> moments = Stream.of(Power.ONE, a, b, a.times(a), a.times(b), b.times(b))
                .map(kernel::maskMoment)
                .toList();
        double[][] w = new double[moments.size()][];
        for (int j = 0; j < plain.length; j++) {
            for (int k = 0; k < w.length; k++) {
                w[k] = moments.get(k)[j];
            }
            fitRow(plain[j], sa[j], sb[j], w, terms.size() == 2);
        }
    }

    /** f₁ is the constant of the local fit, (S₀ − W₁ᵀW₂⁻¹S₁) / (W₀ − W₁ᵀW₂⁻¹W₁). Where that has no support, f₀ stays. */
    private static void fitRow(double[] plain, double[] sa, double[] sb, double[][] moments, boolean two) {
        double[] w0 = moments[0];
        double[] wa = moments[1];
        double[] wb = moments[2];
        double[] waa = moments[3];
        double[] wab = moments[4];
        double[] wbb = moments[5];
        for (int c = 0; c < plain.length; c++) {
            if (plain[c] > 0 && Math.abs(wa[c]) + Math.abs(wb[c]) > NO_MOMENT) {
                double determinant = two ? waa[c] * wbb[c] - wab[c] * wab[c] : waa[c];
                double slopeA = (two ? wbb[c] * wa[c] - wab[c] * wb[c] : wa[c]) / determinant;
                double slopeB = two ? (waa[c] * wb[c] - wab[c] * wa[c]) / determinant : 0;
                double response = w0[c] - slopeA * wa[c] - slopeB * wb[c];
                if (determinant > NOISE && response > 1e-6) {
                    double fitted = (plain[c] - slopeA * sa[c] - slopeB * sb[c]) / response;
                    plain[c] *= Math.exp(Math.min(fitted * w0[c] / plain[c], LARGEST_RATIO) - 1);
                }
            }
        }
    }

    private void correctBias(double[][] density) {
        // The floor keeps rows of next to no weight from being divided by noise.
        double floor = 100 * NOISE * VectorOps.max(density);
        double[][] flattened = new double[density.length][];
        for (int j = 0; j < density.length; j++) {
            flattened[j] = flattened(histogram.fractions()[j], density[j], floor);
        }
        double[][] correction = perAllowedArea(withoutNoise(kernel.smooth(kernel.spectrumOf(flattened), Power.ONE)));
        for (int j = 0; j < density.length; j++) {
            VectorOps.multiply(density[j], correction[j], 1, density[j]);
        }
    }

    private static double[] flattened(double[] fractions, double[] density, double floor) {
        double[] flattened = new double[density.length];
        for (int i = 0; i < flattened.length; i++) {
            flattened[i] = fractions[i] / Math.max(density[i], floor);
        }
        return flattened;
    }

    private double[][] perAllowedArea(double[][] smoothed) {
        if (kernel.hasBoundary()) {
            double[][] allowed = kernel.maskMoment(Power.ONE);
            for (int j = 0; j < smoothed.length; j++) {
                divideWhereAllowed(smoothed[j], allowed[j]);
            }
        }
        return smoothed;
    }

    private static void divideWhereAllowed(double[] row, double[] allowed) {
        for (int i = 0; i < row.length; i++) {
            row[i] = allowed[i] > 1e-6 ? row[i] / allowed[i] : 0;
        }
    }

    private void cutToMask(double[][] density) {
        double[][] shares = kernel.shares();
        for (int j = 0; j < Math.min(shares.length, density.length); j++) {
            VectorOps.multiply(density[j], shares[j], 1, density[j]);
        }
    }

    private static double[][] withoutNoise(double[][] values) {
        double noise = NOISE * VectorOps.max(values);
        for (double[] row : values) {
            clearUpTo(row, noise);
        }
        return values;
    }

    private static void clearUpTo(double[] row, double noise) {
        for (int i = 0; i < row.length; i++) {
            if (!(row[i] > noise)) {
                row[i] = 0;
            }
        }
    }
}
