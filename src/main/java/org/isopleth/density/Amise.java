package org.isopleth.density;

import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimplePointChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The asymptotic mean integrated squared error of a 2D Gaussian kernel, and its minimum (arXiv:1910.13970).
 *
 * <pre>1 / (4π N hx hy √(1−c²)) + [hx⁴ψ₄₀ + hy⁴ψ₀₄ + 2hx²hy²(2c²+1)ψ₂₂ + 4c hx hy (hx²ψ₃₁ + hy²ψ₁₃)] / 4</pre>
 *
 * @param psi ψ(m, 4 − m) at index m
 */
record Amise(double[] psi, double samples) {
    /** At a true minimum the bias term is half the variance term. Far less means that noise in ψ has cancelled it. */
    private static final double MIN_BIAS_RATIO = 0.4;

    private static final double GAIN_FOR_FREE_CORRELATION = 0.9;
    private static final int MAX_STEPS = 400;

    double at(Bandwidth h) {
        return variance(h) + bias(h);
    }

    /** Returns the minimum for an uncorrelated kernel, which needs only the even ψ. */
    Bandwidth diagonal() {
        double ratio = Math.pow(psi[4] / psi[0], 0.25);
        double x =
                Math.pow(4 * Math.PI * samples * Math.pow(ratio, 3) * (Math.sqrt(psi[4] * psi[0]) + psi[2]), -1.0 / 6);
        return new Bandwidth(x, ratio * x, 0);
    }

    /**
     * Returns the best of three kernels: the diagonal one, one with the samples' correlation, and one with a free
     * correlation if that is clearly better. The last two are found by the Nelder-Mead method.
     */
    Bandwidth minimum(double sampleCorrelation, double largestCorrelation) {
        Bandwidth start = diagonal();
        Bandwidth best = minimise(p -> kernel(start, p, sampleCorrelation), 2)
                .filter(found -> at(found) < at(start))
                .orElse(start);
        double angle = Math.asin(Math.max(-1, Math.min(1, best.correlation() / largestCorrelation)));
        return minimise(p -> kernel(best, p, largestCorrelation * Math.sin(angle + p[2])), 3)
                .filter(found -> at(found) < GAIN_FOR_FREE_CORRELATION * at(best))
                .orElse(best);
    }

    private static Bandwidth kernel(Bandwidth start, double[] logFactors, double correlation) {
        return new Bandwidth(start.x() * Math.exp(logFactors[0]), start.y() * Math.exp(logFactors[1]), correlation);
    }

    private Optional<Bandwidth> minimise(Function<double[], Bandwidth> kernelAt, int dimensions) {
        double[] found = new SimplexOptimizer(new SimplePointChecker<>(0, 1e-5, MAX_STEPS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(point -> {
                            Bandwidth kernel = kernelAt.apply(point);
                            return bias(kernel) > 0 ? at(kernel) : Double.MAX_VALUE;
                        }),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[dimensions]),
                        new NelderMeadSimplex(dimensions, 0.1))
                .getPoint();
        return Optional.of(kernelAt.apply(found))
                .filter(kernel -> kernel.x() < 1 && kernel.y() < 1)
                .filter(kernel -> bias(kernel) >= MIN_BIAS_RATIO * variance(kernel));
    }

    private double variance(Bandwidth h) {
        return 1 / (4 * Math.PI * samples * h.x() * h.y() * h.thinness());
    }

    private double bias(Bandwidth h) {
        double xx = h.x() * h.x();
        double yy = h.y() * h.y();
        double xy = h.correlation() * h.x() * h.y();
        return (xx * xx * psi[4] + yy * yy * psi[0] + (2 * xx * yy + 4 * xy * xy) * psi[2]) / 4
                + xy * (xx * psi[3] + yy * psi[1]);
    }
}
