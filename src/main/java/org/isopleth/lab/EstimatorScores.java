package org.isopleth.lab;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The errors of one estimator on one target, over the repeats so far. Each repeat has one for each of {@link EstimatorComparison#SCALES}. */
public record EstimatorScores(List<double[]> repeats) {
    public double mean(int scale) {
        return repeats.stream().mapToDouble(errors -> errors[scale]).average().orElse(Double.NaN);
    }

    /** Returns the standard error of that mean, or 0 until there are two repeats. */
    public double error(int scale) {
        double mean = mean(scale);
        double squares = repeats.stream()
                .mapToDouble(errors -> Math.pow(errors[scale] - mean, 2))
                .sum();
        return repeats.size() < 2 ? 0 : Math.sqrt(squares / (repeats.size() - 1) / repeats.size());
    }

    public double atAutomatic() {
        return mean(EstimatorComparison.AUTOMATIC);
    }

    /** Returns the index of the scale with the smallest mean error. */
    public int best() {
        return IntStream.range(0, EstimatorComparison.SCALES.size())
                .boxed()
                .min(Comparator.comparingDouble(this::mean))
                .orElseThrow();
    }
}
