package org.isopleth.summary.gaussian;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;

/**
 * Checks a covariance or Fisher matrix, and marginalises it. The matrix is first scaled to a unit diagonal, since
 * scales vary widely.
 */
record GaussianMatrix(List<String> names, List<List<Double>> matrix, boolean fisher) {
    /** The largest asymmetry allowed, as a correlation. Rounding to five figures can cause this much. */
    private static final double ASYMMETRY = 1e-4;

    /** Above this eigenvalue, rounding leaves an inverse good to a part in a thousand. */
    private static final double MIN_EIGENVALUE = 1e-12;

    /**
     * Marginalising drops rows of a covariance, so only those wanted need be sound: a sampler's matrix often has derived
     * parameters that make the whole singular. A Fisher matrix is inverted whole.
     */
    double[][] covarianceOf(int[] wanted) {
        int[] used = fisher ? IntStream.range(0, names.size()).toArray() : wanted;
        DMatrixRMaj unit = standardised(used);
        requirePositive(unit, used);
        if (fisher && !CommonOps_DDRM.invertSPD(unit.copy(), unit)) {
            throw new BadInputException("The Fisher matrix is too nearly singular to invert");
        }
        double[][] covariance = new double[wanted.length][wanted.length];
        for (int a = 0; a < wanted.length; a++) {
            for (int b = 0; b <= a; b++) {
                int i = wanted[a];
                int j = wanted[b];
                covariance[a][b] = fisher ? unit.get(i, j) / scale(i) / scale(j) : symmetric(i, j);
                covariance[b][a] = covariance[a][b];
            }
        }
        return covariance;
    }

    private DMatrixRMaj standardised(int[] used) {
        DMatrixRMaj unit = new DMatrixRMaj(used.length, used.length);
        for (int a = 0; a < used.length; a++) {
            int i = used[a];
            if (fisher && at(i, i) == 0) {
                throw unconstrained(names.get(i));
            }
            if (at(i, i) <= 0) {
                throw new BadInputException(title() + " has " + Numbers.brief(at(i, i), 6) + " on its diagonal for "
                        + names.get(i) + ", where it must be above 0");
            }
            for (int b = 0; b <= a; b++) {
                int j = used[b];
                if (Math.abs(at(i, j) - at(j, i)) > ASYMMETRY * scale(i) * scale(j)) {
                    throw new BadInputException(title() + " is not symmetric: for " + names.get(j) + " and "
                            + names.get(i) + " it has both " + Numbers.brief(at(j, i), 6) + " and "
                            + Numbers.brief(at(i, j), 6));
                }
                double correlation = symmetric(i, j) / scale(i) / scale(j);
                if (Math.abs(correlation) > 1 + ASYMMETRY) {
                    throw notPositive(names.get(j) + " and " + names.get(i));
                }
                unit.set(a, b, correlation);
                unit.set(b, a, correlation);
            }
        }
        return unit;
    }

    private void requirePositive(DMatrixRMaj unit, int[] used) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(used.length, true, true);
        if (!eigen.decompose(unit.copy())) {
            throw notPositive("its parameters");
        }
        int smallest = IntStream.range(0, used.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
                .orElseThrow();
        double value = eigen.getEigenvalue(smallest).real;
        if (value > MIN_EIGENVALUE) {
            return;
        }
        DMatrixRMaj direction = eigen.getEigenVector(smallest);
        double largest = CommonOps_DDRM.elementMaxAbs(direction);
        String involved = IntStream.range(0, used.length)
                .filter(k -> Math.abs(direction.get(k)) > 0.05 * largest)
                .mapToObj(k -> names.get(used[k]))
                .collect(Collectors.joining(", ", "a combination of ", ""));
        if (value < -ASYMMETRY) {
            throw notPositive(involved);
        }
        throw fisher
                ? unconstrained(involved)
                : new BadInputException(
                        title() + " is singular: " + involved + " has no variance. Leave out the mean of one of them");
    }

    private BadInputException unconstrained(String what) {
        return new BadInputException(title() + " is singular: " + what
                + " is unconstrained. Add a prior to the diagonal, or remove a row and its column");
    }

    private BadInputException notPositive(String what) {
        return new BadInputException(title() + " is not positive definite: no Gaussian has these numbers for " + what);
    }

    private String title() {
        return fisher ? "The Fisher matrix" : "The covariance matrix";
    }

    private double at(int i, int j) {
        return matrix.get(i).get(j);
    }

    private double symmetric(int i, int j) {
        return at(i, j) / 2 + at(j, i) / 2;
    }

    private double scale(int i) {
        return Math.sqrt(at(i, i));
    }
}
