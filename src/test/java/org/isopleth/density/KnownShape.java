package org.isopleth.density;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.isopleth.analysis.Analysis;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedQuantiles;

/** A density known up to a factor, tabulated finely so that samples of any kind can be drawn and estimates scored. */
final class KnownShape {
    final String name;
    final List<Parameter> parameters;
    private final double[][] window;
    private final int columns;
    private final int rows;
    /** The probability of each cell, by column. */
    private final double[][] mass;

    private final double[][] belowInColumn;
    private final double[] belowColumn;

    /** The window has the ends of each parameter, beyond which there is next to nothing. */
    KnownShape(String name, DoubleBinaryOperator shape, double[][] window, List<Parameter> parameters) {
        this.name = name;
        this.parameters = parameters;
        this.window = window;
        columns = isPlane() ? 500 : 4000;
        rows = isPlane() ? 500 : 1;
        mass = new double[columns][rows];
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < rows; j++) {
                mass[i][j] = shape.applyAsDouble(x(i + 0.5), y(j + 0.5));
            }
        }
        double total = Arrays.stream(mass).flatMapToDouble(Arrays::stream).sum();
        Arrays.stream(mass).forEach(column -> Arrays.setAll(column, j -> column[j] / total));
        belowInColumn = Arrays.stream(mass).map(KnownShape::cumulative).toArray(double[][]::new);
        belowColumn = cumulative(
                Arrays.stream(belowInColumn).mapToDouble(below -> below[rows]).toArray());
    }

    static KnownShape of(TargetDistribution target) {
        List<GridAxis> axes = target.is2D()
                ? List.of(target.surface().x(), target.surface().y())
                : List.of(target.curve().axis());
        return new KnownShape(
                target.id().replace("2d-", ""),
                target.is2D() ? target::shape : (x, y) -> Math.exp(target.logDensity(x)),
                axes.stream()
                        .map(axis -> new double[] {axis.start(), axis.end()})
                        .toArray(double[][]::new),
                target.parameters());
    }

    boolean isPlane() {
        return parameters.size() == 2;
    }

    private double x(double column) {
        return window[0][0] + (window[0][1] - window[0][0]) * column / columns;
    }

    private double y(double row) {
        return isPlane() ? window[1][0] + (window[1][1] - window[1][0]) * row / rows : 0;
    }

    private static double[] cumulative(double[] values) {
        double[] below = new double[values.length + 1];
        Arrays.setAll(below, i -> i == 0 ? 0 : below[i - 1] + values[i - 1]);
        return below;
    }

    /** Transforms a pair of unit Gaussians to the shape, by one quantile function after the other. */
    double[] from(double first, double second) {
        double column = quantile(belowColumn, first);
        return new double[] {x(column), isPlane() ? y(quantile(belowInColumn[(int) column], second)) : 0};
    }

    private static double quantile(double[] below, double gaussian) {
        double share = Math.max(1e-12, Math.min(1 - 1e-12, Erf.erfc(-gaussian / Math.sqrt(2)) / 2));
        double wanted = share * below[below.length - 1];
        int found = Arrays.binarySearch(below, wanted);
        int cell = found >= 0 ? found : -found - 2;
        return cell + (wanted - below[cell]) / (below[cell + 1] - below[cell]);
    }

    double squaredError(Analysis analysis) {
        if (isPlane()) {
            Density2D density = analysis.densities2D().of("x", "y");
            return squaredError(density.x(), density.y(), density.values());
        }
        return squaredError(analysis.density("x").axis(), GridAxis.SINGLE, new double[][] {
            analysis.density("x").values()
        });
    }

    /** An estimate at the middle of each cell, times the cell's area. */
    private double[][] masses(GridAxis x, GridAxis y, double[][] values) {
        double area = (x(1) - x(0)) * (isPlane() ? y(1) - y(0) : 1);
        double[][] masses = new double[columns][rows];
        double[] line = new double[y.size()];
        double[] positions = IntStream.range(0, rows)
                .mapToDouble(j -> (y(j + 0.5) - y.start()) / y.step())
                .toArray();
        for (int i = 0; i < columns; i++) {
            double position = (x(i + 0.5) - x.start()) / x.step();
            Arrays.setAll(line, j -> cubic(values[j], position));
            for (int j = 0; j < rows; j++) {
                masses[i][j] = area * (isPlane() ? cubic(line, positions[j]) : line[0]);
            }
        }
        return masses;
    }

    private static double cubic(double[] values, double position) {
        int last = values.length - 1;
        if (position < 0 || position > last) {
            return 0;
        }
        int i = Math.min(last - 1, (int) position);
        double t = position - i;
        double rise = values[i + 1] - values[i];
        double before = i == 0 ? rise : (values[i + 1] - values[i - 1]) / 2;
        double after = i == last - 1 ? rise : (values[i + 2] - values[i]) / 2;
        return values[i] + t * rise + t * (1 - t) * ((1 - t) * (before - rise) - t * (after - rise));
    }

    /** ∫(f̂ − f)² / ∫f² */
    private double squaredError(GridAxis x, GridAxis y, double[][] values) {
        double[][] estimate = masses(x, y, values);
        double error = 0;
        double norm = 0;
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < rows; j++) {
                error += (estimate[i][j] - mass[i][j]) * (estimate[i][j] - mass[i][j]);
                norm += mass[i][j] * mass[i][j];
            }
        }
        return error / norm;
    }

    /** The true probability of the region in which an estimate is above each height. */
    double[] probabilitiesAbove(Density2D density, double[] heights) {
        double[][] estimate = masses(density.x(), density.y(), density.values());
        double area = (x(1) - x(0)) * (isPlane() ? y(1) - y(0) : 1);
        double[] sums = new double[heights.length];
        for (int i = 0; i < columns; i++) {
            for (int j = 0; j < rows; j++) {
                for (int k = 0; k < sums.length; k++) {
                    sums[k] += estimate[i][j] >= heights[k] * area ? mass[i][j] : 0;
                }
            }
        }
        return sums;
    }

    /** The true probability below a value of x. */
    double probabilityBelow(double value) {
        double period = x(columns) - x(0);
        if (parameters.get(0).periodic() && Double.isFinite(value) && (value < x(0) || value > x(columns))) {
            double turns = Math.floor((value - x(0)) / period);
            return turns + probabilityBelow(value - turns * period);
        }
        double column = Math.max(0, Math.min(columns - 1e-9, (value - x(0)) / (x(1) - x(0))));
        int cell = (int) column;
        return belowColumn[cell] + (column - cell) * (belowColumn[cell + 1] - belowColumn[cell]);
    }

    /** The number of separate pieces of the true region that holds a probability. */
    int pieces(double level) {
        double[] all = Arrays.stream(mass).flatMapToDouble(Arrays::stream).toArray();
        return pieces(mass, WeightedQuantiles.of(all, all, 1 - level)[0]);
    }

    /** Counts the pieces of the region at or above a height. Points that touch at a corner are joined. */
    static int pieces(double[][] values, double height) {
        boolean[][] seen = new boolean[values.length][values[0].length];
        int pieces = 0;
        Deque<int[]> open = new ArrayDeque<>();
        for (int j = 0; j < seen.length; j++) {
            for (int i = 0; i < seen[j].length; i++) {
                if (!seen[j][i] && values[j][i] >= height) {
                    pieces++;
                    open.push(new int[] {j, i});
                }
                while (!open.isEmpty()) {
                    int[] at = open.pop();
                    for (int row = Math.max(0, at[0] - 1); row < Math.min(seen.length, at[0] + 2); row++) {
                        for (int column = Math.max(0, at[1] - 1);
                                column < Math.min(seen[0].length, at[1] + 2);
                                column++) {
                            if (!seen[row][column] && values[row][column] >= height) {
                                seen[row][column] = true;
                                open.push(new int[] {row, column});
                            }
                        }
                    }
                }
            }
        }
        return pieces;
    }

    /** Counts the peaks of the true curve. */
    long peaks() {
        return peaks(Arrays.stream(mass).mapToDouble(column -> column[0]).toArray());
    }

    /** Counts the peaks that reach a hundredth of the highest, and are not at an end. */
    static long peaks(double[] values) {
        double least = 0.01 * Arrays.stream(values).max().orElseThrow();
        return IntStream.range(1, values.length - 1)
                .filter(i -> values[i] > values[i - 1] && values[i] >= values[i + 1] && values[i] > least)
                .count();
    }
}
