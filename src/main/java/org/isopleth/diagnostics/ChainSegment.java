package org.isopleth.diagnostics;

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
record ChainSegment(int from, double[] durations, double steps) {
    private static final int MIN_STEPS = 3;

    /** Returns the halves of a chain, without its middle step if it has one. A chain of under six steps has none. */
    static List<ChainSegment> halvesOf(double[] weights, int from, int to, StepWeight stepWeight) {
        double length = stepsOf(weights, from, to, stepWeight);
        double half = Math.floor(length / 2);
        return half < MIN_STEPS
                ? List.of()
                : List.of(
                        of(weights, from, to, stepWeight, 0, half),
                        of(weights, from, to, stepWeight, length - half, half));
    }

    static double stepsOf(double[] weights, int from, int to, StepWeight stepWeight) {
        double steps = 0;
        for (int row = from; row < to; row++) {
            steps += stepWeight.stepsIn(weights[row]);
        }
        return Math.floor(steps + 1e-6);
    }

    /** Returns a segment of the given rows that has {@code steps} steps and starts after {@code skipped} steps. */
    static ChainSegment of(double[] weights, int from, int to, StepWeight stepWeight, double skipped, double steps) {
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

    double mean(double[] values) {
        double sum = 0;
        for (int k = 0; k < durations.length; k++) {
            sum += durations[k] * values[from + k];
        }
        return sum / steps;
    }

    double squaresAbout(double[] values, double mean) {
        double sum = 0;
        for (int k = 0; k < durations.length; k++) {
            double distance = values[from + k] - mean;
            sum += durations[k] * distance * distance;
        }
        return sum;
    }

    /** Returns the number of equal cells, each of about the given steps, into which the segment is cut. */
    long cells(double cellSteps) {
        return Math.max(1, Math.round(steps / cellSteps));
    }

    /** Returns the sequence of the means of the cells, each minus the centre. */
    LaggedSums.Sequence cellMeans(double[] values, double centre, double cellSteps) {
        double length = steps / cells(cellSteps);
        return new LaggedSums.Sequence() {
            private int nextRow;
            private double nextLeft = durations[0];

            @Override
            public void fill(double[] chunk, int count) {
                double[] lasting = durations;
                int row = nextRow;
                double left = nextLeft;
                for (int cell = 0; cell < count; cell++) {
                    double sum = 0;
                    double needed = length;
                    while (needed > left && row < lasting.length - 1) {
                        sum += left * values[from + row];
                        needed -= left;
                        left = lasting[++row];
                    }
                    left -= needed;
                    chunk[cell] = (sum + needed * values[from + row]) / length - centre;
                }
                nextRow = row;
                nextLeft = left;
            }
        };
    }
}
