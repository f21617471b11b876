package org.isopleth.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.samples.StepWeight;

/**
 * Finds chains that refuse steps for far longer than the sampler usually does. A stay is the time at one point, whether
 * the files give it as a weight or as repeated rows.
 *
 * @param stuck the chains that spend a twentieth of their time or more in such stays
 * @param stopped how many chains stay at one point throughout their second halves
 */
public record LongStays(List<Stuck> stuck, int stopped) {
    public static final LongStays NONE = new LongStays(List.of(), 0);

    /** If steps are refused at a constant rate, a stay of this many times the mean has a chance of 10⁻¹³. */
    private static final double LONG = 30;

    private static final double MIN_SHARE = 0.05;
    private static final double MIN_STEPS = 8;
    private static final double MIN_STEPS_STOPPED = 15;

    /**
     * A chain with long stays.
     *
     * @param index its position among the chains, from 0
     * @param share of its steps that are in them
     * @param longest the steps in the longest
     * @param row at which the longest starts, counted from the start of the chain
     */
    public record Stuck(int index, double share, double longest, int row) {}

    /** The stays of one chain: the steps in each, and the row at which each starts. */
    private record Stays(double[] steps, int[] rows, double total) {}

    /** The columns are a few of the sampled parameters. A chain has moved if any of them has. */
    public static LongStays of(List<double[]> columns, double[] weights, int[] starts, StepWeight stepWeight) {
        double[][] values = columns.toArray(double[][]::new);
        List<Stays> chains = IntStream.range(0, starts.length - 1)
                .mapToObj(chain -> stays(values, weights, starts[chain], starts[chain + 1], stepWeight))
                .toList();
        double usual = chains.stream()
                .mapToDouble(chain -> chain.total / chain.steps.length)
                .sorted()
                .toArray()[(chains.size() - 1) / 2];
        List<Stuck> stuck = new ArrayList<>();
        int stopped = 0;
        for (int index = 0; index < chains.size(); index++) {
            Stays chain = chains.get(index);
            double inLong = 0;
            int longest = 0;
            for (int stay = 0; stay < chain.steps.length; stay++) {
                inLong += isLong(chain.steps[stay], chain.total, usual) ? chain.steps[stay] : 0;
                longest = chain.steps[stay] > chain.steps[longest] ? stay : longest;
            }
            if (inLong >= MIN_SHARE * chain.total) {
                stuck.add(new Stuck(index, inLong / chain.total, chain.steps[longest], chain.rows[longest]));
            }
            stopped += chain.steps[chain.steps.length - 1] >= Math.max(MIN_STEPS_STOPPED, chain.total / 2) ? 1 : 0;
        }
        return new LongStays(List.copyOf(stuck), stopped);
    }

    /** Where steps are seldom refused, a shorter stay is as unlikely. It counts if it is half of a short chain. */
    private static boolean isLong(double stay, double total, double usual) {
        return stay > LONG * usual || (stay >= Math.max(MIN_STEPS, total / 2) && -stay * Math.log1p(-1 / usual) > LONG);
    }

    /** Weights that do not count repeats say nothing about refused steps, so each such row is one step. */
    private static Stays stays(double[][] columns, double[] weights, int from, int to, StepWeight stepWeight) {
        double[] steps = new double[to - from];
        int[] rows = new int[to - from];
        int stay = -1;
        double total = 0;
        for (int row = from; row < to; row++) {
            if (row == from || hasMoved(columns, row)) {
                rows[++stay] = row - from;
            }
            double own = stepWeight.whole() ? stepWeight.stepsIn(weights[row]) : 1;
            steps[stay] += own;
            total += own;
        }
        return new Stays(Arrays.copyOf(steps, stay + 1), rows, total);
    }

    private static boolean hasMoved(double[][] columns, int row) {
        for (double[] column : columns) {
            if (column[row] != column[row - 1]) {
                return true;
            }
        }
        return false;
    }
}
