package org.isopleth.formats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows that samplers would write for a unit Gaussian in two dimensions. Each row is x, y and ln L, and perhaps a weight. */
public final class ToyRows {
    private ToyRows() {}

    static double logLikelihood(double x, double y) {
        return -(x * x + y * y) / 2;
    }

    public static List<double[]> independent(Random random, int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> point(random.nextGaussian(), random.nextGaussian()))
                .toList();
    }

    /** A Metropolis chain from the given x, with a row for each step. */
    public static List<double[]> metropolis(Random random, int rows, double start) {
        double[][] chain = new double[rows][];
        double[] now = point(start, random.nextGaussian());
        for (int row = 0; row < rows; row++) {
            double[] next = point(now[0] + random.nextGaussian(), now[1] + random.nextGaussian());
            now = Math.log(random.nextDouble()) < next[2] - now[2] ? next : now;
            chain[row] = now;
        }
        return List.of(chain);
    }

    /** An exact nested run within a disc of radius 20, whose rows end in their weights. */
    static List<double[]> nested(Random random, int live) {
        double[][] dead = new double[12 * live][];
        double volume = 1;
        for (int row = 0; row < dead.length; row++) {
            volume *= Math.pow(random.nextDouble(), 1.0 / live);
            double radius = 20 * Math.sqrt(volume);
            double angle = 2 * Math.PI * random.nextDouble();
            double[] point = point(radius * Math.cos(angle), radius * Math.sin(angle));
            dead[row] = with(point, Math.exp(point[2] - (double) row / live));
        }
        return List.of(dead);
    }

    static double[] point(double x, double y) {
        return new double[] {x, y, logLikelihood(x, y)};
    }

    static double[] with(double[] row, double... more) {
        double[] longer = Arrays.copyOf(row, row.length + more.length);
        System.arraycopy(more, 0, longer, row.length, more.length);
        return longer;
    }

    static List<double[]> withColumn(List<double[]> rows, ToDoubleFunction<Integer> ofRow) {
        return IntStream.range(0, rows.size())
                .mapToObj(row -> with(rows.get(row), ofRow.applyAsDouble(row)))
                .toList();
    }

    public static List<double[]> sortedBy(List<double[]> rows, int column) {
        return rows.stream()
                .sorted(Comparator.comparingDouble(row -> row[column]))
                .toList();
    }

    public static String csv(String header, List<double[]> rows) {
        return header + "\n" + text(rows, ",");
    }

    public static String text(List<double[]> rows, String delimiter) {
        return rows.stream()
                .map(row ->
                        Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(delimiter, "", "\n")))
                .collect(Collectors.joining());
    }

    /** Returns the rows as GetDist's: a weight of 1, this multiple of ln L, x and y. */
    static String chain(List<double[]> rows, double factor) {
        return text(
                rows.stream()
                        .map(row -> new double[] {1, factor * row[2], row[0], row[1]})
                        .toList(),
                " ");
    }
}
