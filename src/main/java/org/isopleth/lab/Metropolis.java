package org.isopleth.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * A random-walk Metropolis sampler that counts repeats as weights.
 *
 * @param minusLogDensity infinite where the prior forbids a point
 * @param stepOf turns unit Gaussian numbers into a step; it must be linear, so that steps are symmetric
 */
record Metropolis(ToDoubleFunction<double[]> minusLogDensity, UnaryOperator<double[]> stepOf) {

    record Row(int weight, double minusLogDensity, double[] point) {}

    /** A chain that records its place after every {@code thin} proposals. */
    List<Row> chain(double[] start, int rows, int thin, Random random) {
        List<Row> chain = new ArrayList<>();
        double[] point = start;
        double height = minusLogDensity.applyAsDouble(point);
        while (chain.size() <= rows) {
            for (int proposal = 0; proposal < thin; proposal++) {
                double[] trial = propose(point, random);
                double trialHeight = minusLogDensity.applyAsDouble(trial);
                if (trialHeight - height < -StrictMath.log(random.nextDouble())) {
                    point = trial;
                    height = trialHeight;
                }
            }
            int last = chain.size() - 1;
            if (last >= 0 && chain.get(last).point() == point) {
                chain.set(last, new Row(chain.get(last).weight() + 1, height, point));
            } else {
                chain.add(new Row(1, height, point));
            }
        }
        return chain.subList(0, rows); // The last row's count was not yet complete.
    }

    private double[] propose(double[] point, Random random) {
        double[] gaussian = new double[point.length];
        for (int k = 0; k < gaussian.length; k++) {
            gaussian[k] = random.nextGaussian();
        }
        double[] trial = stepOf.apply(gaussian);
        for (int k = 0; k < trial.length; k++) {
            trial[k] += point[k];
        }
        return trial;
    }
}
