package org.isopleth.diagnostics;

import org.hipparchus.special.Erf;

/**
 * How far a statistic of a converged run can go by chance. Each kind of test may fail one such run in a thousand,
 * however many parameters and chains it is made on: that chance is divided among them (Bonferroni's rule).
 */
public final class ChanceLimits {
    static final double FALSE_ALARM = 0.001;

    /** Paulson's approximation has no far tail with fewer degrees of freedom. */
    private static final double MIN_DEGREES = 30;
    /** The largest singular value of a Gaussian matrix seldom exceeds its bound by this many sd of an element. */
    private static final double ROOT_MARGIN = 2;
    /** Allows for directions that mix more slowly than the parameters do. */
    private static final double R_MINUS_1_MARGIN = 1.25;
    /** With more parameters for each effective sample, the covariance within chains is too poorly known for R−1. */
    private static final double MAX_CROWDING = 0.8;
    /** The scatter of ln ESS near 400, on the low side, over simulated runs of four chains. */
    private static final double SCATTER_OF_ESS = 0.35;
    /** The usual threshold on the ESS is taken to be meant for the least of this many. */
    private static final double USUAL_PARAMETERS = 10;

    private ChanceLimits() {}

    /** Returns the value that the largest of this many Gaussians exceeds only as a false alarm. */
    static double sigmas(double tests) {
        return exceededWith(FALSE_ALARM / tests);
    }

    private static double exceededWith(double probability) {
        return Math.sqrt(2) * Erf.erfcInv(2 * probability);
    }

    /** Returns the quantile of Fisher's F that is as rare as this many sd of a Gaussian, by Paulson's approximation. */
    static double varianceRatio(double degrees, double degreesBelow, double sigmas) {
        double a = 2 / (9 * degrees);
        double b = 2 / (9 * Math.max(MIN_DEGREES, degreesBelow));
        double spread = Math.sqrt(a * (1 - b) * (1 - b) + b * (1 - a) * (1 - a) - a * b * sigmas * sigmas);
        return Math.pow(((1 - a) * (1 - b) + sigmas * spread) / ((1 - b) * (1 - b) - b * sigmas * sigmas), 3);
    }

    /** Returns the sd of a Gaussian that are as rare as this value of Student's t, by Wallace's approximation. */
    static double sigmasOfStudent(double t, double degrees) {
        return (8 * degrees + 1) / (8 * degrees + 3) * Math.sqrt(degrees * Math.log1p(t * t / degrees));
    }

    /** Returns Chernoff's bound on the chance that a variance comes out at this fraction of its true value, or less. */
    static double chanceOfLowVariance(double fraction, double degrees) {
        return fraction >= 1 ? 1 : Math.pow(fraction * Math.exp(1 - fraction), degrees / 2);
    }

    /** Returns Chernoff's bound on the chance that half of some independent draws lie in a region of this probability. */
    public static double chanceOfHalfWithin(double probability, int draws) {
        return probability >= 0.5 ? 1 : Math.pow(4 * probability * (1 - probability), draws / 2.0);
    }

    /**
     * Returns the greatest R−1 that converged chains give. Each chain's mean is off by chance in every direction, and
     * R−1 picks the worst, so it is near Wachter's edge for the ratio of two sample covariances:
     *
     * <pre>R−1 ≈ v [√n + √(p + (n − p) y)]² / [n (1 − y)²]      n = chains − 1      y = p v / chains</pre>
     *
     * @param typical v, the variance of a chain's mean over the variance within it, averaged over the p parameters
     * @param largest the same for the slowest parameter
     * @return infinity if there are so many parameters that R−1 says nothing
     */
    public static double rMinus1(int chains, int parameters, double typical, double largest) {
        double n = chains - 1.0;
        double y = parameters * typical / chains;
        double root = Math.sqrt(largest) * (Math.sqrt(n) + ROOT_MARGIN)
                + Math.sqrt(typical * (parameters + (n - parameters) * y));
        return y > MAX_CROWDING ? Double.POSITIVE_INFINITY : R_MINUS_1_MARGIN * root * root / (n * (1 - y) * (1 - y));
    }

    /** Returns the factor by which the least of this many estimates of the ESS is expected to lie below the least of ten. */
    public static double leastOfEffectiveSamples(int parameters) {
        return parameters <= USUAL_PARAMETERS
                ? 1
                : Math.exp(SCATTER_OF_ESS * (exceededWith(1 / USUAL_PARAMETERS) - exceededWith(1.0 / parameters)));
    }
}
