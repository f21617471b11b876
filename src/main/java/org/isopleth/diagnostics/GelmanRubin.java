package org.isopleth.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.isopleth.core.ParallelTasks;
import org.isopleth.samples.CrossProducts;
import org.isopleth.samples.WeightedValues;

/**
 * The multivariate Gelman-Rubin test: the variance of the chain means over the mean variance within chains, along each
 * principal direction. R−1 is the largest such ratio. It does not change under any linear map of the parameters.
 *
 * @param eigenvalues in increasing order; empty if the test does not apply
 * @param whyUndefined the reason for that, else empty
 * @param suspect whether that reason is a fault of the run
 * @param copies the numbers of the chains that repeat an earlier one
 */
public record GelmanRubin(List<Double> eigenvalues, String whyUndefined, boolean suspect, List<Integer> copies) {
    /** An R−1 up to this always passes. A run may have more if {@link ChanceLimits} explains it. */
    public static final double CONVERGED = 0.05;

    private static final int MAX_PARAMETERS = 500;
    private static final int COMPARED_FOR_COPIES = 4;
    private static final int MIN_ROWS_OF_WHOLE_COPY = 100;
    private static final double NULL_VARIANCE = 1e-11;
    /**
     * Chains are summed in this many parallel groups. The number is fixed, so that rounding is the same on any machine.
     */
    private static final int GROUPS = 8;

    public static GelmanRubin undefined(String reason) {
        return new GelmanRubin(List.of(), reason, false, List.of());
    }

    public OptionalDouble rMinus1() {
        return eigenvalues.stream().mapToDouble(Double::doubleValue).max();
    }

    /** The columns must vary, and share their weights. */
    public static GelmanRubin of(List<WeightedValues> columns, int[] chainStarts) {
        return of(
                columns,
                chainStarts,
                IntStream.range(1, chainStarts.length).boxed().toList());
    }

    /** Does the same for chains that have these numbers, by which any copies are named. */
    public static GelmanRubin of(List<WeightedValues> columns, int[] chainStarts, List<Integer> numbers) {
        int chains = chainStarts.length - 1;
        int size = columns.size();
        if (chains < 2) {
            return undefined("it needs two chains or more");
        }
        Optional<GelmanRubin> ofCopies = findCopies(columns, chainStarts, numbers);
        if (ofCopies.isPresent()) {
            return ofCopies.orElseThrow();
        }
        if (size == 0 || size > MAX_PARAMETERS) {
            return undefined("it needs between 1 and " + MAX_PARAMETERS + " sampled parameters");
        }
        DMatrixRMaj means = new DMatrixRMaj(chains, size);
        DMatrixRMaj within = new DMatrixRMaj(size, size);
        List<CrossProducts> groups = ParallelTasks.map(Math.min(GROUPS, chains), group -> {
            CrossProducts products = new CrossProducts(size);
            for (int chain = group; chain < chains; chain += GROUPS) {
                double[] mean = addCovariance(columns, chainStarts[chain], chainStarts[chain + 1], products);
                System.arraycopy(mean, 0, means.data, chain * size, size);
            }
            return products;
        });
        for (CrossProducts group : groups) {
            for (int cell = 0; cell < size * size; cell++) {
                within.data[cell] += group.of(cell / size, cell % size);
            }
        }
        CommonOps_DDRM.divide(within, chains);
        return whiten(means, within);
    }

    /** Adds one chain's covariance to the sum and returns its mean, both for standardised columns. */
    private static double[] addCovariance(List<WeightedValues> columns, int from, int to, CrossProducts sum) {
        double total = Arrays.stream(columns.get(0).weights(), from, to).sum();
        double[] mean = new double[columns.size()];
        Arrays.setAll(mean, p -> columns.get(p).standardisedSum(from, to) / total);
        sum.add(columns, mean, from, to, 1 / total);
        return mean;
    }

    /** Compares the means of some parameters. Short chains of whole numbers can share those by chance, so they are passed over. */
    private static Optional<GelmanRubin> findCopies(List<WeightedValues> columns, int[] starts, List<Integer> numbers) {
        List<WeightedValues> compared = columns.subList(0, Math.min(columns.size(), COMPARED_FOR_COPIES));
        Map<List<Double>, Integer> firstWithMeans = new HashMap<>();
        List<Integer> copies = new ArrayList<>();
        String reason = "";
        for (int chain = 0; chain + 1 < starts.length && !compared.isEmpty(); chain++) {
            int from = starts[chain];
            int to = starts[chain + 1];
            double total = Arrays.stream(compared.get(0).weights(), from, to).sum();
            Integer earlier = firstWithMeans.putIfAbsent(
                    compared.stream()
                            .map(column -> column.standardisedSum(from, to) / total)
                            .toList(),
                    chain);
            if (earlier != null && !mayMatchByChance(compared, from, starts[earlier], to - from)) {
                reason = copies.isEmpty()
                        ? "chains " + numbers.get(earlier) + " and " + numbers.get(chain)
                                + " look like copies of one chain"
                        : reason;
                copies.add(numbers.get(chain));
            }
        }
        return copies.isEmpty()
                ? Optional.empty()
                : Optional.of(new GelmanRubin(List.of(), reason, true, List.copyOf(copies)));
    }

    private static boolean mayMatchByChance(List<WeightedValues> columns, int from, int otherFrom, int rows) {
        return columns.stream().allMatch(column -> column.column().at(from) % 1 == 0)
                && (rows < MIN_ROWS_OF_WHOLE_COPY
                        || IntStream.range(0, rows)
                                .anyMatch(row -> columns.get(0).column().at(from + row)
                                        != columns.get(0).column().at(otherFrom + row)));
    }

    private static GelmanRubin whiten(DMatrixRMaj means, DMatrixRMaj within) {
        EigenDecomposition_F64<DMatrixRMaj> directions = decompose(within);
        List<DMatrixRMaj> whitened = new ArrayList<>();
        for (int k = 0; k < within.numRows; k++) {
            DMatrixRMaj along = CommonOps_DDRM.mult(means, directions.getEigenVector(k), null);
            double variance = directions.getEigenvalue(k).real;
            if (variance > NULL_VARIANCE) {
                CommonOps_DDRM.divide(along, Math.sqrt(variance * (means.numRows - 1)));
                whitened.add(along);
            } else if (CommonOps_DDRM.elementMaxAbs(along) > 1e-4) {
                return new GelmanRubin(
                        List.of(), "the chains differ in a direction in which none of them moves", true, List.of());
            } // Otherwise some parameters are a linear function of the others, which tells nothing new.
        }
        DMatrixRMaj scaled = CommonOps_DDRM.concatColumnsMulti(whitened.toArray(DMatrixRMaj[]::new));
        DMatrixRMaj between = new DMatrixRMaj(scaled.numCols, scaled.numCols);
        CommonOps_DDRM.multInner(scaled, between);
        EigenDecomposition_F64<DMatrixRMaj> ratios = decompose(between);
        List<Double> eigenvalues = IntStream.range(0, between.numRows)
                .mapToObj(k -> Math.max(0, ratios.getEigenvalue(k).real))
                .sorted()
                .toList();
        return new GelmanRubin(eigenvalues, "", false, List.of());
    }

    private static EigenDecomposition_F64<DMatrixRMaj> decompose(DMatrixRMaj symmetric) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(symmetric.numRows, true, true);
        if (!eigen.decompose(symmetric.copy())) {
            throw new ArithmeticException("The eigenvalues of a covariance did not converge");
        }
        return eigen;
    }
}
