package org.isopleth.summary.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.isopleth.summary.gaussian.Mixture.Component;

/**
 * Finds the highest peak of a mixture by the fixed-point iteration x ← (Σ rₖ Pₖ)⁻¹ Σ rₖ Pₖ μₖ, which never descends. Pₖ
 * is a component's inverse covariance, and rₖ its share of the density at x.
 *
 * <p>Where two thin components cross, the peak is at neither mean, so the iteration also starts from the best
 * crossings.
 */
final class MixtureModeFinder {
    private static final int MAX_STEPS = 1000;
    private static final double TOLERANCE = 1e-11;

    private final Component unit;
    private final int size;
    private final List<Peak> peaks;

    /** A component in the units of the first: about its mean, and in its sd. */
    private record Peak(DMatrixRMaj mean, DMatrixRMaj precision, double logHeight) {
        DMatrixRMaj offsetFrom(DMatrixRMaj point) {
            return CommonOps_DDRM.subtract(mean, point, null);
        }

        DMatrixRMaj gradientAt(DMatrixRMaj point) {
            return CommonOps_DDRM.mult(precision, offsetFrom(point), null);
        }

        double logDensityAt(DMatrixRMaj point) {
            return logHeight - CommonOps_DDRM.dot(offsetFrom(point), gradientAt(point)) / 2;
        }
    }

    private record Evaluation(DMatrixRMaj point, double logDensity, double[] shares) {}

    MixtureModeFinder(List<Component> components) {
        unit = components.get(0);
        size = unit.means().length;
        peaks = components.stream().map(this::peakOf).toList();
    }

    private Peak peakOf(Component component) {
        DMatrixRMaj mean = new DMatrixRMaj(size, 1);
        DMatrixRMaj root = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            mean.set(i, (component.means()[i] - unit.means()[i]) / unit.sd(i));
            for (int j = 0; j < size; j++) {
                root.set(i, j, component.covariance()[i][j] / unit.sd(i) / unit.sd(j));
            }
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
            throw new ArithmeticException("a covariance matrix is too nearly singular to invert");
        }
        double logWidth = IntStream.range(0, size)
                .mapToDouble(i -> Math.log(root.get(i, i)))
                .sum();
        TriangularSolver_DDRM.invertLower(root.data, size);
        return new Peak(mean, CommonOps_DDRM.multTransA(root, root, null), Math.log(component.weight()) - logWidth);
    }

    double[] find() {
        List<Evaluation> starts = new ArrayList<>();
        List<Evaluation> crossings = new ArrayList<>();
        for (int a = 0; a < peaks.size(); a++) {
            starts.add(evaluate(peaks.get(a).mean()));
            for (int b = 0; b < a; b++) {
                double[] pair = new double[peaks.size()];
                pair[a] = 0.5;
                pair[b] = 0.5;
                crossings.add(evaluate(stepFrom(peaks.get(a).mean(), pair)));
            }
        }
        Comparator<Evaluation> lowestFirst = Comparator.comparingDouble(Evaluation::logDensity);
        crossings.stream().sorted(lowestFirst.reversed()).limit(peaks.size()).forEach(starts::add);
        DMatrixRMaj best =
                starts.stream().map(this::climb).max(lowestFirst).orElseThrow().point();
        return IntStream.range(0, size)
                .mapToDouble(i -> unit.means()[i] + best.get(i) * unit.sd(i))
                .toArray();
    }

    private Evaluation climb(Evaluation start) {
        Evaluation current = start;
        double moved = Double.POSITIVE_INFINITY;
        for (int step = 0; step < MAX_STEPS && moved > TOLERANCE; step++) {
            DMatrixRMaj next = stepFrom(current.point(), current.shares());
            moved = NormOps_DDRM.normF(CommonOps_DDRM.subtract(next, current.point(), null));
            current = evaluate(next);
        }
        return current;
    }

    private Evaluation evaluate(DMatrixRMaj point) {
        double[] logs =
                peaks.stream().mapToDouble(peak -> peak.logDensityAt(point)).toArray();
        double highest = Arrays.stream(logs).max().orElseThrow();
        double[] shares =
                Arrays.stream(logs).map(log -> Math.exp(log - highest)).toArray();
        return new Evaluation(point, highest + Math.log(Arrays.stream(shares).sum()), shares);
    }

    private DMatrixRMaj stepFrom(DMatrixRMaj point, double[] shares) {
        DMatrixRMaj precision = new DMatrixRMaj(size, size);
        DMatrixRMaj gradient = new DMatrixRMaj(size, 1);
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] > 0) {
                CommonOps_DDRM.addEquals(precision, shares[k], peaks.get(k).precision());
                CommonOps_DDRM.addEquals(gradient, shares[k], peaks.get(k).gradientAt(point));
            }
        }
        DMatrixRMaj step = new DMatrixRMaj(size, 1);
        return CommonOps_DDRM.solveSPD(precision, gradient, step) ? CommonOps_DDRM.add(point, step, null) : point;
    }
}
