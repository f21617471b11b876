package org.isopleth.density;

import java.util.OptionalDouble;
import org.isopleth.numerics.Fourier;
import org.isopleth.numerics.RootFinder;

/**
 * The improved Sheather-Jones width of Botev, Grotowski and Kroese (2010), as used in arXiv:1910.13970.
 *
 * <p>The best width depends on ∫f″², whose estimate needs a width that depends on ∫f‴², and so on. Starting the seventh
 * derivative from the width itself closes the chain into a fixed-point equation. The cosine transform mirrors the
 * histogram at its ends, so that a bound is not taken for curvature.
 */
final class SheatherJones {
    private static final int STAGES = 7;
    private static final double SMALLEST_ROOT = 0.01;

    private final double[] power;
    private final double samples;

    private SheatherJones(double[] fractions, double samples) {
        this.samples = samples;
        power = fractions.clone();
        Fourier.cosineTransform(power.length).forward(power, true);
        for (int k = 0; k < power.length; k++) {
            power[k] *= power[k] * power.length;
        }
    }

    /**
     * Returns the width as a fraction of the grid, if the equation has a plausible root.
     *
     * @param refinement how many times longer than usual the grid is, against the scale of the samples
     */
    static OptionalDouble width(double[] fractions, double samples, int refinement) {
        SheatherJones equation = new SheatherJones(fractions, samples);
        double unit = Math.pow(samples, -0.2) / refinement;
        double start = Math.min(0.53 * unit, 0.49);
        double smallest = SMALLEST_ROOT * unit;
        OptionalDouble root = equation.excess(start) > 0
                ? RootFinder.firstRising(equation::excess, start, smallest)
                : RootFinder.firstRising(equation::excess, start, 0.5);
        if (root.isEmpty()) {
            root = RootFinder.firstRising(equation::excess, 0.5, smallest);
        }
        if (root.isPresent() && root.getAsDouble() < 0.019 * unit) {
            // So small a root may only be resolving repeated points.
            OptionalDouble larger = RootFinder.firstRising(equation::excess, 0.019 * unit, 0.5);
            return larger.isPresent() ? larger : root;
        }
        return root;
    }

    /**
     * Returns whether even the smallest trial width implies a wider one. With no root, that means no curvature was
     * found.
     */
    static boolean impliesWiderKernel(double[] fractions, double samples, int refinement) {
        double smallest = SMALLEST_ROOT * Math.pow(samples, -0.2) / refinement;
        return !(new SheatherJones(fractions, samples).excess(smallest) > 0);
    }

    /** Returns a trial width minus the best width that it implies. */
    private double excess(double width) {
        double roughness = roughness(STAGES, width * width);
        for (int order = STAGES - 1; order >= 2; order--) {
            double atZero = GaussianDerivatives.doubleFactorial(order) / Math.sqrt(2 * Math.PI);
            double factor = (1 + Math.pow(0.5, order + 0.5)) / 3;
            roughness = roughness(order, Math.pow(2 * factor * atZero / (samples * roughness), 2.0 / (3 + 2 * order)));
        }
        return width - Math.pow(2 * samples * Math.sqrt(Math.PI) * roughness, -0.2);
    }

    /** Returns ∫ (dⁿf/dxⁿ)² for the histogram smoothed by a Gaussian of the given variance. */
    private double roughness(int order, double variance) {
        double[] weights = GaussianDerivatives.damped(Math.PI, 2 * order, variance, power.length);
        double sum = 0;
        for (int k = 1; k < weights.length; k++) {
            sum += weights[k] * power[k];
        }
        return sum;
    }
}
