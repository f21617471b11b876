package org.isopleth.diagnostics.series;

import java.util.Arrays;
import java.util.List;
import org.isopleth.samples.StepWeight;

/**
 * A segment of a chain, in which a row lasts as many steps as its weight counts. The repeated steps are never stored.
 *
 * @param from its first row
 * @param durations the steps in that row and in each row after it
 * @param steps their sum, a whole number
 */
public record ChainSegment(int from, double[] durations, double steps) {
    private static final int MIN_STEPS = 3;

    /** Returns the halves of a chain, without its middle step if it has one. A chain of under six steps has none. */
    public static List<ChainSegment> halvesOf(double[] weights, int from, int to, StepWeight stepWeight) {
        double length = stepsOf(weights, from, to, stepWeight);
        double half = Math.floor(length / 2);
        return half < MIN_STEPS
                ? List.of()
                : List.of(
                        of(weights, from, to, stepWeight, 0, half),
                        of(weights, from, to, stepWeight, length - half, half));
    }

    public static double stepsOf(double[] weights, int from, int to, StepWeight stepWeight) {
        double steps = 0;
        for (int row = from; row < to; row++) {
            steps += stepWeight.stepsIn(weights[row]);
        }
        return Math.floor(steps + 1e-6);
    }

    /** Returns a segment of the given rows that has {@code steps} steps and starts after {@code skipped} steps. */
    public static ChainSegment of(
            double[] weights, int from, int to, StepWeight stepWeight, double skipped, double steps) {
        int first = from;
        double time = -skipped;
        while (first < to - 1 && time + stepWeight.stepsIn(weights[first]) <= 0) {
            time += stepWeight.stepsIn(weights[first++]);
        }
        double[] durations = new double[to - first];
        int count = 0;
        for (; count < durations.length && time < steps; count++) {
            double end = time + stepWeight.stepsIn(weights[first + count]);
            durations[count] = Math.max(0, Math.min(end, steps) - Math.max(time, 0));
            time = end;
        }
        return new ChainSegment(first, Arrays.copyOf(durations, count), steps);
    }

    /** Returns the number of equal cells, each of about the given steps, into which the segment is cut. */
    public long cells(double cellSteps) {
        return Math.max(1, Math.round(steps / cellSteps));
    }
}
