package org.isopleth.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.density.GridKernel.Power;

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

    private final GridKernel kernel;
    private final Histogram histogram;

    private KernelEstimate(GridKernel kernel, Histogram histogram) {
        this.kernel = kernel;
        this.histogram = histogram;
    }

    /** The density at the grid points, {@code [j][i]}, integrating to 1. */
    static double[][] of(Histogram histogram, Bandwidth bandwidth, PriorMask mask, KernelSettings settings) {
        return of(histogram, new GridKernel(histogram.x(), histogram.y(), bandwidth, mask), settings);
    }

    static double[][] of(Histogram histogram, GridKernel kernel, KernelSettings settings) {
        KernelEstimate steps = new KernelEstimate(kernel, histogram);
        double[] density = steps.withBoundaryKernel(settings.boundaryOrder());
        for (int round = 0; round < settings.biasRounds(); round++) {
            steps.correctBias(density);
        }
        steps.cutToMask(density);
        return histogram.normalise(density);
    }

    private double[] withBoundaryKernel(int order) {
        double[][] spectrum = kernel.spectrumOf(histogram.fractions());
        double[] plain = withoutNoise(kernel.smooth(spectrum, Power.ONE));
        if (order < 0) {
            return plain;
        }
        double[] density = perAllowedArea(plain.clone());
        List<Power> terms = polynomialTerms(order);
        if (!terms.isEmpty()) {
            double[] polynomial = fitPolynomial(spectrum, plain, terms);
            for (int cell = 0; cell < density.length; cell++) {
                if (density[cell] > 0 && !Double.isNaN(polynomial[cell])) {
                    density[cell] *= Math.exp(Math.min(polynomial[cell] / density[cell], LARGEST_RATIO) - 1);
                }
            }
        }
        return density;
    }

    /** The terms besides the constant: none, one or two. Away from a boundary the linear ones vanish. */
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

    /** The constant of the local fit, (S₀ − W₁ᵀW₂⁻¹S₁) / (W₀ − W₁ᵀW₂⁻¹W₁); NaN where the fit has no support. */
    private double[] fitPolynomial(double[][] spectrum, double[] plain, List<Power> terms) {
        boolean two = terms.size() == 2;
        Power a = terms.get(0);
        Power b = terms.get(terms.size() - 1);
        double[] w0 = kernel.maskMoment(Power.ONE);
        double[] wa = kernel.maskMoment(a);
        double[] wb = kernel.maskMoment(b);
        double[] waa = kernel.maskMoment(a.times(a));
        double[] wab = kernel.maskMoment(a.times(b));
        double[] wbb = kernel.maskMoment(b.times(b));
        double[] sa = kernel.smooth(spectrum, a);
        double[] sb = two ? kernel.smooth(spectrum, b) : sa;
        double[] fitted = new double[plain.length];
        for (int c = 0; c < fitted.length; c++) {
            double determinant = two ? waa[c] * wbb[c] - wab[c] * wab[c] : waa[c];
            double slopeA = (two ? wbb[c] * wa[c] - wab[c] * wb[c] : wa[c]) / determinant;
            double slopeB = two ? (waa[c] * wb[c] - wab[c] * wa[c]) / determinant : 0;
            double response = w0[c] - slopeA * wa[c] - slopeB * wb[c];
            fitted[c] = determinant > NOISE && response > 1e-6
                    ? (plain[c] - slopeA * sa[c] - slopeB * sb[c]) / response
                    : Double.NaN;
        }
        return fitted;
    }

    private void correctBias(double[] density) {
        // The floor keeps rows of next to no weight from being divided by noise.
        double floor = 100 * NOISE * Arrays.stream(density).max().orElseThrow();
        double[] flattened = new double[density.length];
        Arrays.setAll(flattened, cell -> histogram.fractions()[cell] / Math.max(density[cell], floor));
        double[] correction = perAllowedArea(withoutNoise(kernel.smooth(kernel.spectrumOf(flattened), Power.ONE)));
        for (int cell = 0; cell < density.length; cell++) {
            density[cell] *= correction[cell];
        }
    }

    private double[] perAllowedArea(double[] smoothed) {
        if (kernel.hasBoundary()) {
            double[] allowed = kernel.maskMoment(Power.ONE);
            Arrays.setAll(smoothed, cell -> allowed[cell] > 1e-6 ? smoothed[cell] / allowed[cell] : 0);
        }
        return smoothed;
    }

    private void cutToMask(double[] density) {
        int width = histogram.x().cells();
        for (int cell = 0; cell < density.length; cell++) {
            density[cell] *= kernel.allowedByShape(cell % width, cell / width);
        }
    }

    private static double[] withoutNoise(double[] values) {
        double noise = NOISE * Arrays.stream(values).max().orElseThrow();
        Arrays.setAll(values, cell -> values[cell] > noise ? values[cell] : 0);
        return values;
    }
}
