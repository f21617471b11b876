package org.isopleth.edits;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.isopleth.samples.WeightedValues;

/** A polynomial in one or two columns, fitted by least squares to a quantity that they may determine. */
final class PolynomialFit {
    private static final List<Integer> DEGREES = List.of(1, 3, 5);
    private static final int MAX_ROWS = 600;
    private static final int ROWS_PER_TERM = 5;
    /** The largest rms residual of a good fit, in sd of the quantity. It is a small part of any kernel's width. */
    private static final double MAX_MISFIT = 0.004;
    /** A higher degree is tried only if the last residual was below this. */
    private static final double MAX_MISFIT_TO_CONTINUE = 0.5;

    private final List<WeightedValues> inputs;
    private final int degree;
    private final double[] coefficients;

    private PolynomialFit(List<WeightedValues> inputs, int degree) {
        this.inputs = inputs;
        this.degree = degree;
        coefficients = new double[inputs.size() == 1 ? degree + 1 : (degree + 1) * (degree + 2) / 2];
    }

    /**
     * Returns the polynomial in the inputs, of the lowest degree, that reproduces a function of some columns, if there
     * is one.
     */
    static Optional<PolynomialFit> reproducing(
            List<double[]> arguments, ToDoubleFunction<double[]> function, List<double[]> inputs) {
        int length = inputs.get(0).length;
        int count = Math.min(length, MAX_ROWS);
        Map<List<Double>, Double> targets = new LinkedHashMap<>();
        for (int k = 0; k < count; k++) {
            int row = (int) ((long) k * length / count);
            List<Double> point = inputs.stream().map(column -> column[row]).toList();
            double target = function.applyAsDouble(
                    arguments.stream().mapToDouble(column -> column[row]).toArray());
            if (Double.isFinite(target) && point.stream().allMatch(Double::isFinite)) {
                targets.put(point, target);
            }
        }
        if (targets.isEmpty()) {
            return Optional.empty();
        }
        double[] ones = DoubleStream.generate(() -> 1).limit(targets.size()).toArray();
        List<WeightedValues> columns = IntStream.range(0, inputs.size())
                .mapToObj(input -> WeightedValues.of(
                        targets.keySet().stream()
                                .mapToDouble(point -> point.get(input))
                                .toArray(),
                        ones))
                .toList();
        WeightedValues wanted = WeightedValues.of(
                targets.values().stream().mapToDouble(Double::doubleValue).toArray(), ones);
        if (wanted.isConstant() || columns.stream().anyMatch(WeightedValues::isConstant)) {
            return Optional.empty();
        }
        for (int degree : DEGREES) {
            PolynomialFit trial = new PolynomialFit(columns, degree);
            double misfit = trial.fit(wanted);
            if (misfit < MAX_MISFIT) {
                return Optional.of(trial);
            } else if (degree > 1 && misfit > MAX_MISFIT_TO_CONTINUE) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Fits the coefficients, and returns the rms residual. */
    private double fit(WeightedValues wanted) {
        int rows = wanted.rows();
        if (rows < ROWS_PER_TERM * coefficients.length) {
            return Double.POSITIVE_INFINITY;
        }
        double[][] terms = new double[rows][];
        Arrays.setAll(
                terms,
                row -> terms(inputs.stream()
                        .mapToDouble(input -> input.values()[row])
                        .toArray()));
        DMatrixRMaj design = new DMatrixRMaj(terms);
        DMatrixRMaj target = new DMatrixRMaj(wanted.values());
        CommonOps_DDRM.divide(target, wanted.sd());
        LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.leastSquaresQrPivot(true, false);
        if (!solver.setA(design.copy())) {
            return Double.POSITIVE_INFINITY;
        }
        DMatrixRMaj solution = new DMatrixRMaj(coefficients.length, 1);
        solver.solve(target.copy(), solution);
        System.arraycopy(solution.data, 0, coefficients, 0, coefficients.length);
        CommonOps_DDRM.multAdd(-1, design, solution, target);
        return NormOps_DDRM.normF(target) / Math.sqrt(rows);
    }

    /** Returns the value at a point, in sd of the quantity. Coordinates beyond the number of inputs are ignored. */
    double at(double[] point) {
        double[] terms = terms(point);
        double sum = 0;
        for (int k = 0; k < terms.length; k++) {
            sum += coefficients[k] * terms[k];
        }
        return sum;
    }

    private double[] terms(double[] point) {
        double u = (point[0] - inputs.get(0).mean()) / inputs.get(0).sd();
        double v = inputs.size() == 1
                ? 0
                : (point[1] - inputs.get(1).mean()) / inputs.get(1).sd();
        double[] terms = new double[coefficients.length];
        int place = 0;
        double rowStart = 1;
        for (int j = 0; j <= (inputs.size() == 1 ? 0 : degree); j++, rowStart *= v) {
            double term = rowStart;
            for (int i = 0; i + j <= degree; i++, term *= u) {
                terms[place++] = term;
            }
        }
        return terms;
    }
}
