package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isopleth.numerics.VectorOps;

/** Weighted points in a plane, in the order of their rows. Each has some weight. */
record Points(double[] x, double[] y, double[] weights) {

    /** Returns the points that have any weight. */
    static Points withWeight(double[] x, double[] y, double[] weights) {
        int[] rows =
                IntStream.range(0, x.length).filter(row -> weights[row] > 0).toArray();
        return rows.length == x.length
                ? new Points(x, y, weights)
                : new Points(
                        StratifiedDraws.pick(x, rows),
                        StratifiedDraws.pick(y, rows),
                        StratifiedDraws.pick(weights, rows));
    }

    int size() {
        return x.length;
    }

    double total() {
        return VectorOps.sum(weights);
    }

    /** Returns so many equally weighted draws. */
    Points drawn(int count) {
        return equallyWeighted(StratifiedDraws.rows(weights, count));
    }

    Points equallyWeighted(int[] rows) {
        double[] ones = new double[rows.length];
        Arrays.fill(ones, 1);
        return new Points(StratifiedDraws.pick(x, rows), StratifiedDraws.pick(y, rows), ones);
    }

    /** Returns at most so many points. If there are more, they are drawn by weight and keep their total. */
    Points atMost(int count) {
        if (size() <= count) {
            return this;
        }
        double each = total() / count;
        double[] drawn = new double[size()];
        for (int row : StratifiedDraws.rows(weights, count)) {
            drawn[row] += each;
        }
        return withWeight(x, y, drawn);
    }
}
