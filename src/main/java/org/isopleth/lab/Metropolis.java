package org.isopleth.lab;

import java.util.ArrayList;
import java.util.Arrays;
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
public record Metropolis(ToDoubleFunction<double[]> minusLogDensity, UnaryOperator<double[]> stepOf) {

    record Row(int weight, double minusLogDensity, double[] point) {}

    /** One step: what was proposed, and where the chain then is. */
    public record Move(double[] proposal, boolean accepted, double[] point, double minusLogDensity) {}

    /** Returns a sampler whose steps have the same standard deviation along every axis. */
    public static Metropolis isotropic(ToDoubleFunction<double[]> minusLogDensity, double stepSize) {
        return new Metropolis(minusLogDensity, gaussian -> {
            Arrays.setAll(gaussian, k -> stepSize * gaussian[k]);
            return gaussian;
        });
    }

    /** Returns every step, including the rejected ones. */
    public List<Move> walk(double[] start, int steps, Random random) {
        List<Move> moves = new ArrayList<>();
        Move last = startAt(start);
        while (moves.size() < steps) {
            last = next(last, random);
            moves.add(last);
        }
        return moves;
    }

    /** Returns a chain that records its position after every {@code thin} proposals. */
    List<Row> chain(double[] start, int rows, int thin, Random random) {
        List<Row> chain = new ArrayList<>();
        Move now = startAt(start);
        while (chain.size() <= rows) {
            for (int proposal = 0; proposal < thin; proposal++) {
                now = next(now, random);
            }
            int last = chain.size() - 1;
            if (last >= 0 && chain.get(last).point() == now.point()) {
                chain.set(last, new Row(chain.get(last).weight() + 1, now.minusLogDensity(), now.point()));
            } else {
                chain.add(new Row(1, now.minusLogDensity(), now.point()));
            }
        }
        return chain.subList(0, rows); // The last row's count was not yet complete.
    }

    private Move startAt(double[] point) {
        return new Move(point, true, point, minusLogDensity.applyAsDouble(point));
    }

    private Move next(Move last, Random random) {
        double[] trial = propose(last.point(), random);
        double atTrial = minusLogDensity.applyAsDouble(trial);
        return atTrial - last.minusLogDensity() < -StrictMath.log(random.nextDouble())
                ? new Move(trial, true, trial, atTrial)
                : new Move(trial, false, last.point(), last.minusLogDensity());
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
