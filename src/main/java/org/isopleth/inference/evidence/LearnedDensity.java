package org.isopleth.inference.evidence;

import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.isopleth.numerics.VectorOps;

/**
 * A normalised density q that is like the posterior, but has no tails. It is a mixture, and each of its components is a
 * Gaussian that is cut off at some radius and bent by a {@link TriangularMap}.
 *
 * @param shares of the components, which add up to 1
 */
record LearnedDensity(List<TriangularMap> maps, double[] shares, Core core) {

    /**
     * The part of a unit Gaussian that is used.
     *
     * @param scale the factor by which it is shrunk
     * @param mass the share of its probability that lies within the cut
     */
    record Core(double scale, double mass) {
        double squaredRadius(int dimensions) {
            return new ChiSquaredDistribution(dimensions).inverseCumulativeProbability(mass);
        }
    }

    /**
     * The density at some points.
     *
     * @param logDensity −∞ where it is 0
     * @param scores the coordinates of each point in the component that is densest there; empty unless they were asked for
     */
    record Values(double[] logDensity, double[][] scores) {}

    LearnedDensity with(Core newCore) {
        return new LearnedDensity(maps, shares, newCore);
    }

    /** Returns the density that follows only from where the rows lie, and not from their ln P, with this core. */
    LearnedDensity fromRowsAlone(Core newCore) {
        return new LearnedDensity(maps.stream().map(TriangularMap::withoutLast).toList(), shares, newCore);
    }

    int dimensions() {
        return maps.get(0).order().size();
    }

    List<TriangularMap.Mapped> map(double[][] columns) {
        return maps.stream().map(map -> map.forward(columns)).toList();
    }

    Values at(List<TriangularMap.Mapped> mapped, boolean withScores) {
        int size = dimensions();
        int rows = mapped.get(0).logJacobian().length;
        double edge = core.squaredRadius(size);
        double[] logs = Columns.filled(rows, Double.NEGATIVE_INFINITY);
        double[][] scores = new double[withScores ? size : 0][rows];
        double[] densest = logs.clone();
        for (int component = 0; component < shares.length; component++) {
            TriangularMap.Mapped points = mapped.get(component);
            double[] squares = Columns.squaredLengths(points.scores());
            VectorOps.divide(squares, core.scale * core.scale);
            double constant =
                    Math.log(shares[component] / core.mass) - size * Math.log(Math.sqrt(2 * Math.PI) * core.scale);
            for (int row = 0; row < rows; row++) {
                if (squares[row] < edge) {
                    double log = constant + points.logJacobian()[row] - squares[row] / 2;
                    logs[row] = logs[row] == Double.NEGATIVE_INFINITY
                            ? log
                            : Math.max(log, logs[row]) + Math.log1p(Math.exp(-Math.abs(log - logs[row])));
                    if (log > densest[row]) {
                        densest[row] = log;
                        for (int axis = 0; axis < scores.length; axis++) {
                            scores[axis][row] = points.scores()[axis][row] / core.scale;
                        }
                    }
                }
            }
        }
        return new Values(logs, scores);
    }

    /** Returns draws in columns. Each component gets its share of them. */
    double[][] draw(int count, SplittableRandom random) {
        int size = dimensions();
        double edge = core.squaredRadius(size);
        double[][] draws = new double[size][count];
        double below = 0;
        for (int component = 0; component < shares.length; component++) {
            int from = (int) Math.round(below * count);
            below += shares[component];
            double[][] scores = new double[size][(int) Math.round(below * count) - from];
            for (int row = 0; row < scores[0].length; row++) {
                double square;
                do {
                    square = 0;
                    for (double[] column : scores) {
                        double score = random.nextGaussian();
                        square += score * score;
                        column[row] = core.scale * score;
                    }
                } while (square >= edge);
            }
            double[][] columns = maps.get(component).inverse(scores);
            for (int axis = 0; axis < size; axis++) {
                System.arraycopy(columns[axis], 0, draws[axis], from, columns[axis].length);
            }
        }
        return draws;
    }
}
