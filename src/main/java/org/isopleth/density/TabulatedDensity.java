package org.isopleth.density;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.numerics.VectorOps;

/** Tabulates densities that are known exactly, up to a factor, on the same kind of grid as an estimate. */
public final class TabulatedDensity {
    private TabulatedDensity() {}

    public static Density1D curve(GridAxis axis, DoubleUnaryOperator shape) {
        double[] values = normalised(
                axis, GridAxis.SINGLE, Arrays.stream(axis.points()).map(shape).toArray())[0];
        return new Density1D(axis, values, 0, Double.POSITIVE_INFINITY, 1, List.of());
    }

    public static Density2D surface(GridAxis x, GridAxis y, DoubleBinaryOperator shape, PriorMask mask) {
        double[][] shares = new double[mask.equals(PriorMask.EVERYWHERE) ? 0 : y.size()][x.size()];
        if (shares.length > 0) {
            MaskShares allowed = new MaskShares(mask, x, y, 1, 1);
            for (int j = 0; j < shares.length; j++) {
                int row = j;
                Arrays.setAll(shares[j], i -> allowed.at(i, row));
            }
        }
        double[] cells = new double[x.size() * y.size()];
        Arrays.setAll(cells, cell -> {
            int i = cell % x.size();
            int j = cell / x.size();
            return shape.applyAsDouble(x.point(i), y.point(j)) * (shares.length == 0 ? 1 : shares[j][i]);
        });
        return surface(x, y, cells, shares);
    }

    /** Returns the product of two curves, which is the joint density of independent parameters. */
    public static Density2D surface(GridAxis x, GridAxis y, Density1D ofX, Density1D ofY, PriorMask mask) {
        double[] alongX =
                Arrays.stream(x.points()).map(value -> ofX.at(value) * x.span()).toArray();
        double[] alongY =
                Arrays.stream(y.points()).map(value -> ofY.at(value) * y.span()).toArray();
        return surface(
                x,
                y,
                (first, second) ->
                        alongX[(int) Math.round(x.positionOf(first))] * alongY[(int) Math.round(y.positionOf(second))],
                mask);
    }

    /** The height at point i of x and point j of y is at {@code j * x.size() + i}. */
    public static Density2D surface(GridAxis x, GridAxis y, double[] heights) {
        return surface(x, y, heights, new double[0][]);
    }

    private static Density2D surface(GridAxis x, GridAxis y, double[] cells, double[][] shares) {
        return new Density2D(
                x,
                y,
                normalised(x, y, cells),
                new Bandwidth(0, 0, 0),
                Double.POSITIVE_INFINITY,
                1,
                List.of(),
                shares,
                EstimateMethod.STANDARD);
    }

    /** Returns the probability between two values, either of which may be infinite. */
    public static double probability(Density1D density, double from, double to) {
        GridAxis axis = density.axis();
        double sum = 0;
        for (int i = 0; i + 1 < axis.size(); i++) {
            double start = Math.max(from, axis.point(i));
            double end = Math.min(to, axis.point(i + 1));
            sum += end > start ? (end - start) * density.at((start + end) / 2) : 0;
        }
        return sum;
    }

    /** Returns the marginal density of x. */
    public static Density1D marginalOfX(Density2D joint) {
        double[] sums = new double[joint.x().size()];
        for (int j = 0; j < joint.y().size(); j++) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += joint.values()[j][i] * joint.y().share(j);
            }
        }
        return new Density1D(
                joint.x(), normalised(joint.x(), GridAxis.SINGLE, sums)[0], 0, Double.POSITIVE_INFINITY, 1, List.of());
    }

    private static double[][] normalised(GridAxis x, GridAxis y, double[] cells) {
        double[][] rows = VectorOps.toRows(cells, x.size());
        return new Histogram(x, y, rows, 1).normalise(rows);
    }
}
