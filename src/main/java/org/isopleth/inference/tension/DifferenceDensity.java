package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.numerics.VectorOps;

/** The fitted density of the second run's parameters less the first's, as a picture needs it. */
public final class DifferenceDensity {
    private static final int QUANTILES = 4096;
    private static final int POINTS = 2048;

    private final GaussianMixture fit;
    private final double[] units;
    private final double[] levels;
    private final double levelOfZero;
    private final double peakLevel;
    private final double[][] spans;

    DifferenceDensity(RunPair runs, GaussianMixture fit, double[] pairLevels, double levelOfZero) {
        this.fit = fit;
        this.levelOfZero = levelOfZero;
        double[][] centres = VectorOps.transposed(
                fit.components().stream().map(Component::mean).toArray(double[][]::new));
        peakLevel = DoubleStream.concat(Arrays.stream(pairLevels), Arrays.stream(fit.logDensity(centres)))
                .max()
                .orElseThrow();
        units = Arrays.stream(runs.units())
                .map(unit -> runs.swapped() ? -unit : unit)
                .toArray();
        int stride = pairLevels.length / QUANTILES / 4;
        double[] some = IntStream.range(0, 4 * QUANTILES)
                .mapToDouble(k -> pairLevels[k * stride])
                .sorted()
                .toArray();
        levels = IntStream.range(0, QUANTILES).mapToDouble(k -> some[4 * k + 2]).toArray();
        var random = new SplittableRandom(1);
        int[] second = runs.second().draw(POINTS, random);
        double[][] points = runs.differences(
                runs.first().draw(POINTS, random),
                IntStream.range(0, POINTS).map(k -> second[k * 1267 % POINTS]).toArray());
        spans = new double[units.length][];
        for (int axis = 0; axis < units.length; axis++) {
            double unit = units[axis];
            double[] sorted = Arrays.stream(points[axis])
                    .map(value -> value * unit)
                    .sorted()
                    .toArray();
            double lower = Math.min(0, sorted[2]);
            double upper = Math.max(0, sorted[POINTS - 3]);
            double margin = 0.14 * (upper - lower);
            double half = Math.abs(runs.periods()[axis] * unit) / 2;
            spans[axis] = new double[] {Math.max(-half, lower - margin), Math.min(half, upper + margin)};
        }
    }

    public int dimensions() {
        return units.length;
    }

    /** Returns the ends of a range that holds zero and nearly all differences. */
    public double[] span(int axis) {
        return spans[axis].clone();
    }

    /** Returns the level at some differences: ln of the density, less a constant. There is a column for each axis. */
    public double[] levelsAt(double[]... columns) {
        double[][] scaled = new double[columns.length][];
        Arrays.setAll(
                scaled,
                axis -> Arrays.stream(columns[axis])
                        .map(value -> value / units[axis])
                        .toArray());
        return fit.logDensity(scaled);
    }

    /** Returns the level above which this share of the differences lies. */
    public double levelEnclosing(double share) {
        return levels[Math.min(QUANTILES - 1, (int) ((1 - share) * QUANTILES))];
    }

    /** Returns the levels of equally likely differences, in rising order. */
    public double[] levels() {
        return levels.clone();
    }

    /** Returns the level below which differences count as beyond zero, after the check against the samples. */
    public double levelOfZero() {
        return levelOfZero;
    }

    public double peakLevel() {
        return peakLevel;
    }

    /** Returns its size, in values of 8 bytes. */
    public long size() {
        return QUANTILES + 2L * fit.size() * (units.length + 2) * (units.length + 2);
    }
}
