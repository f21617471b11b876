package org.isopleth.summary.gaussian;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.isopleth.core.BadInputException;

/**
 * The tension between two estimates: how far their difference lies from zero, for a Gaussian of known covariance.
 *
 * <pre>χ² = Δᵀ C⁻¹ Δ</pre>
 *
 * @param degrees the degrees of freedom, which count the directions in which the covariance has any width
 * @param probability the probability of a χ² at least so large, if the true difference is zero
 * @param sigmas the two-tailed Gaussian distance that has that probability
 * @param thinnest the smallest variance of a direction that was used, where each parameter has 1
 */
public record Tension(double chiSquared, int degrees, double probability, double sigmas, double thinnest) {
    /**
     * A direction with less variance is a parameter that the others determine, apart from the rounding in the files.
     */
    private static final double NO_WIDTH = 1e-8;

    private static final double MIN_PROBABILITY = 1e-280;

    public static Tension of(double[] difference, double[][] covariance) {
        int size = difference.length;
        DMatrixRMaj correlation = new DMatrixRMaj(size, size);
        DMatrixRMaj scaled = new DMatrixRMaj(size, 1);
        for (int i = 0; i < size; i++) {
            scaled.set(i, difference[i] / Math.sqrt(covariance[i][i]));
            for (int j = 0; j < size; j++) {
                correlation.set(i, j, covariance[i][j] / Math.sqrt(covariance[i][i]) / Math.sqrt(covariance[j][j]));
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> directions = DecompositionFactory_DDRM.eig(size, true, true);
        if (MatrixFeatures_DDRM.hasUncountable(correlation) || !directions.decompose(correlation)) {
            throw new BadInputException("The covariance of these parameters is undefined. Choose others.");
        }
        double chiSquared = 0;
        int degrees = 0;
        double thinnest = 1;
        for (int k = 0; k < size; k++) {
            double variance = directions.getEigenvalue(k).real;
            if (variance > NO_WIDTH) {
                chiSquared += Math.pow(CommonOps_DDRM.dot(directions.getEigenVector(k), scaled), 2) / variance;
                degrees++;
                thinnest = Math.min(thinnest, variance);
            }
        }
        double probability = Gamma.regularizedGammaQ(degrees / 2.0, chiSquared / 2);
        return new Tension(chiSquared, degrees, probability, sigmas(probability, chiSquared, degrees), thinnest);
    }

    /** Returns the two-tailed Gaussian distance for a χ² and its probability, which may have underflowed. */
    public static double sigmas(double probability, double chiSquared, double degrees) {
        if (probability < MIN_PROBABILITY) { // The leading terms of both tails.
            double half = degrees / 2.0;
            double square = chiSquared - 2 * (half - 1) * Math.log(chiSquared / 2) + 2 * Gamma.logGamma(half);
            return Math.sqrt(square - Math.log(Math.PI * square / 2));
        }
        return probability >= 1
                ? 0
                : new BrentSolver(1e-12, 1e-10, 0)
                        .solve(200, z -> Math.log(Erf.erfc(z / Math.sqrt(2)) / probability), 0, 37);
    }
}
