package org.isopleth.samples;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Erf;

/** Seeded columns from known distributions. */
public final class Draws {
    private Draws() {}

    /** The seed is scrambled, since neighbouring seeds give nearly the same first draw. */
    public static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    public static double[] of(long seed, int rows, ToDoubleFunction<Random> draw) {
        Random random = random(seed);
        return DoubleStream.generate(() -> draw.applyAsDouble(random))
                .limit(rows)
                .toArray();
    }

    public static double[] gaussian(long seed, int rows) {
        return of(seed, rows, Random::nextGaussian);
    }

    public static double[] uniform(long seed, int rows) {
        return of(seed, rows, Random::nextDouble);
    }

    /** Evenly spaced quantiles of a distribution: samples with no noise, so that only bias is left. */
    public static double[] noiseless(int rows, DoubleUnaryOperator quantile) {
        double[] values = new double[rows];
        Arrays.setAll(values, row -> quantile.applyAsDouble((row + 0.5) / rows));
        return values;
    }

    public static double gaussianQuantile(double fraction) {
        return Math.sqrt(2) * Erf.erfInv(2 * fraction - 1);
    }

    public static double gaussianDensity(double x) {
        return Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }

    /** A stationary AR(1) chain of unit variance, whose correlation at lag k is {@code memory}^k. */
    public static double[] autoregressive(long seed, int rows, double memory) {
        double[] values = gaussian(seed, rows);
        for (int row = 1; row < rows; row++) {
            values[row] = memory * values[row - 1] + Math.sqrt(1 - memory * memory) * values[row];
        }
        return values;
    }

    /** A unit Gaussian with the given correlation to another. */
    public static double[] correlatedWith(double[] other, long seed, double correlation) {
        return combine(correlation, other, Math.sqrt(1 - correlation * correlation), gaussian(seed, other.length));
    }

    public static double[] combine(double a, double[] x, double b, double[] y) {
        double[] sum = new double[x.length];
        Arrays.setAll(sum, row -> a * x[row] + b * y[row]);
        return sum;
    }

    public static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }

    public static double[] wrapped(double[] values, double period) {
        return map(values, value -> value - period * Math.floor(value / period));
    }

    public static double[] filled(int rows, double value) {
        return map(new double[rows], unused -> value);
    }

    public static double[] changed(double[] values, double value, int... rows) {
        double[] copy = values.clone();
        Arrays.stream(rows).forEach(row -> copy[row] = value);
        return copy;
    }

    public static double[] joined(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Each value several times over, as in a chain that records its rejected steps. */
    public static double[] repeated(double[] values, int times) {
        return Arrays.stream(values)
                .flatMap(value -> Arrays.stream(filled(times, value)))
                .toArray();
    }

    public static WeightedValues unweighted(double... values) {
        return WeightedValues.of(values, filled(values.length, 1));
    }
}
