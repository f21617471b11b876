package org.isopleth.inference.tension;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;

/**
 * Fits a density exp(θ·φ) in a window about a point, in one or two dimensions. The terms φ are those of a quadratic.
 *
 * <pre>∫ K φ exp(θ·φ) du = ⟨K φ⟩</pre>
 *
 * <p>The integral stops at the bounds, and the mean is over the samples. The window is a square in coordinates u where
 * the samples have unit covariance, and its kernel K is the product of 1 − u² over the axes.
 */
final class LocalLikelihood {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(20);
    private static final int MAX_STEPS = 100;
    private static final double SOLVED = 1e-12;

    private final BlockedSamples samples;
    private final double[][] root;
    private final double[][] whitened;
    private final double[] distances;
    private final List<Bounds> offsets = new ArrayList<>();
    private final double logUnit;

    /** The fit in one window, with each block's share of its error. */
    record Fit(double width, double logDensity, double[] deviations) {
        double error() {
            return BlockedSamples.errorFrom(deviations);
        }
    }

    /** A point of the quadrature, in units of the window's half-width. */
    private record Node(double[] u, double weight) {}

    LocalLikelihood(BlockedSamples samples, List<Parameter> parameters, double[] point) {
        this.samples = samples;
        int size = point.length;
        double[][] columns = new double[size][];
        double logScales = 0;
        for (int axis = 0; axis < size; axis++) {
            Bounds bounds = parameters.get(axis).bounds();
            double centre = point[axis];
            double period = parameters.get(axis).periodic() ? bounds.width() : Double.POSITIVE_INFINITY;
            double[] away = Arrays.stream(samples.columns()[axis])
                    .map(value -> Math.IEEEremainder(value - centre, period))
                    .toArray();
            double scale = samples.sd(away);
            columns[axis] = Arrays.stream(away).map(value -> value / scale).toArray();
            offsets.add(
                    Double.isFinite(period)
                            ? new Bounds(-period / 2 / scale, period / 2 / scale)
                            : new Bounds((bounds.lower() - centre) / scale, (bounds.upper() - centre) / scale));
            logScales += Math.log(scale);
        }
        Component shape = Component.of(
                1,
                new double[size],
                Component.fitted(columns, samples.weights()).covariance());
        root = shape.root();
        logUnit = logScales + shape.logVolume();
        whitened = new double[size][samples.rows()];
        shape.whiten(columns, whitened);
        distances = new double[samples.rows()];
        Arrays.setAll(distances, row -> Math.max(Math.abs(whitened[0][row]), Math.abs(whitened[size - 1][row])));
    }

    /** Returns the share of the last parameter's width that the first does not determine. */
    double independentPart() {
        return root[root.length - 1][root.length - 1];
    }

    private double[] inside(double width) {
        return Arrays.stream(distances)
                .map(distance -> distance < width ? 1 : 0)
                .toArray();
    }

    double shareWithin(double width) {
        return samples.mean(inside(width));
    }

    /** A chain seldom stays in a small window, so the rows there are less correlated than in the run as a whole. */
    double samplesWithin(double width) {
        return samples.rowsBehind(inside(width)) * Math.sqrt(samples.efficiency());
    }

    /** Returns how many independent samples the run is worth for a small window, by the same rule. */
    double localSize() {
        return samples.effectiveSize() / Math.sqrt(samples.efficiency());
    }

    /** Returns ln of the volume of a window within the bounds, in the parameters' own units. */
    double logVolume(double width) {
        return Math.log(nodes(width).stream().mapToDouble(Node::weight).sum())
                + logUnit
                + root.length * Math.log(width);
    }

    private List<Node> nodes(double width) {
        List<Node> nodes = List.of(new Node(new double[0], 1));
        for (int axis = 0; axis < root.length; axis++) {
            List<Node> longer = new ArrayList<>();
            for (Node node : nodes) {
                double shear = axis == 0 ? 0 : root[1][0] * node.u[0] * width;
                double lower = Math.max(-1, (offsets.get(axis).lower() - shear) / root[axis][axis] / width);
                double upper = Math.min(1, (offsets.get(axis).upper() - shear) / root[axis][axis] / width);
                // At a corner the range opens from nothing at the centre, so each half has its own rule.
                double middle = Math.max(lower, Math.min(upper, 0));
                addNodes(node, lower, middle, longer);
                addNodes(node, middle, upper, longer);
            }
            nodes = longer;
        }
        return nodes;
    }

    private static void addNodes(Node start, double lower, double upper, List<Node> nodes) {
        for (int k = 0; k < RULE.getNumberOfPoints() && lower < upper; k++) {
            double[] u = Arrays.copyOf(start.u, start.u.length + 1);
            u[start.u.length] = (lower + upper) / 2 + (upper - lower) / 2 * RULE.getPoint(k);
            nodes.add(new Node(u, start.weight * RULE.getWeight(k) * (upper - lower) / 2));
        }
    }

    private static double kernel(double[] u) {
        return (1 - u[0] * u[0]) * (u.length == 1 ? 1 : 1 - u[1] * u[1]);
    }

    private static double[] terms(double[] u) {
        return u.length == 1
                ? new double[] {1, u[0], u[0] * u[0]}
                : new double[] {1, u[0], u[1], u[0] * u[0], u[0] * u[1], u[1] * u[1]};
    }

    /** Returns the fit, unless its equations have no solution. */
    Optional<Fit> fit(double width) {
        int count = 3 * root.length;
        double[][] sums = new double[BlockedSamples.BLOCKS][count];
        double[] shares = new double[BlockedSamples.BLOCKS];
        double[] moments = new double[count];
        double[] u = new double[root.length];
        for (int row = 0; row < distances.length; row++) {
            int block = samples.blocks()[row];
            shares[block] += samples.weights()[row];
            if (distances[row] < width) {
                for (int axis = 0; axis < u.length; axis++) {
                    u[axis] = whitened[axis][row] / width;
                }
                double weight = samples.weights()[row] * kernel(u);
                double[] terms = terms(u);
                for (int k = 0; k < count; k++) {
                    sums[block][k] += weight * terms[k];
                    moments[k] += weight * terms[k];
                }
            }
        }
        List<Node> nodes = nodes(width);
        return solve(nodes, moments).map(theta -> {
            double[] constant = new double[count];
            constant[0] = 1;
            double[] response = solved(products(nodes, theta), constant);
            double[] deviations = new double[BlockedSamples.BLOCKS];
            Arrays.setAll(
                    deviations,
                    block -> IntStream.range(0, count)
                            .mapToDouble(k -> response[k] * (sums[block][k] - shares[block] * moments[k]))
                            .sum());
            return new Fit(width, theta[0] - logUnit - root.length * Math.log(width), deviations);
        });
    }

    /** Newton's method, with steps that are halved until the local likelihood rises. */
    private static Optional<double[]> solve(List<Node> nodes, double[] moments) {
        double[] theta = new double[moments.length];
        theta[0] = Math.log(moments[0] / products(nodes, theta)[0][0]);
        for (int step = 0; step < MAX_STEPS; step++) {
            double[][] products = products(nodes, theta);
            double[] slope = moved(moments, -1, products[0]);
            double[] move = solved(products, slope);
            double gain = dot(move, slope);
            if (!(gain > SOLVED * moments[0])) {
                return Optional.of(theta).filter(found -> Math.abs(gain) <= SOLVED * moments[0]);
            }
            double before = dot(theta, moments) - products[0][0];
            double[] next = moved(theta, 1, move);
            for (double length = 0.5;
                    length > SOLVED && !(dot(next, moments) - products(nodes, next)[0][0] >= before);
                    length /= 2) {
                next = moved(theta, length, move);
            }
            theta = next;
        }
        return Optional.empty();
    }

    /** Returns the solution of a linear system, which is NaN if there is none. */
    private static double[] solved(double[][] matrix, double[] values) {
        DMatrixRMaj solution = new DMatrixRMaj(values.length, 1);
        if (!CommonOps_DDRM.solve(new DMatrixRMaj(matrix), new DMatrixRMaj(values), solution)) {
            solution.fill(Double.NaN);
        }
        return solution.data;
    }

    private static double[] moved(double[] start, double length, double[] direction) {
        return IntStream.range(0, start.length)
                .mapToDouble(k -> start[k] + length * direction[k])
                .toArray();
    }

    private static double dot(double[] one, double[] other) {
        return Component.dot(one, other, 0);
    }

    /** Returns ∫ K φ φᵀ exp(θ·φ) du. */
    private static double[][] products(List<Node> nodes, double[] theta) {
        double[][] sums = new double[theta.length][theta.length];
        for (Node node : nodes) {
            double[] terms = terms(node.u);
            double weight = node.weight * kernel(node.u) * Math.exp(dot(theta, terms));
            for (int i = 0; i < terms.length; i++) {
                for (int j = 0; j < terms.length; j++) {
                    sums[i][j] += weight * terms[i] * terms[j];
                }
            }
        }
        return sums;
    }
}
