package org.isopleth.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isopleth.density.Density1D;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** Makes runs from what the toy samplers draw. */
public final class ToyRuns {
    public static final List<String> NAMES = List.of("x", "y");

    private static final String FORMAT = "example";

    private ToyRuns() {}

    /**
     * Returns a seeded generator. The JDK never changes {@link Random}'s numbers, but neighbouring seeds start alike,
     * so they are scrambled first.
     */
    public static Random random(long seed, int stream) {
        long mixed = (seed * 1_000_003 + stream) * 0x9E3779B97F4A7C15L;
        return new Random(mixed ^ (mixed >>> 29));
    }

    /** Draws by inverse transform, so that the samples of one seed move smoothly as the density changes. */
    public static double[] drawFrom(Density1D density, int rows, Random random) {
        double[] heights = density.values();
        double[] below = new double[heights.length];
        Arrays.setAll(below, i -> i == 0 ? 0 : below[i - 1] + heights[i - 1] + heights[i]);
        double[] values = new double[rows];
        for (int row = 0; row < rows; row++) {
            double mass = random.nextDouble() * below[below.length - 1];
            int found = Arrays.binarySearch(below, mass);
            int cell = found >= 0 ? found : -found - 2;
            values[row] = density.axis().point(cell)
                    + density.axis().step() * (mass - below[cell]) / (below[cell + 1] - below[cell]);
        }
        return values;
    }

    /** Returns the parameters x, or x and y, with these bounds. */
    public static List<Parameter> parameters(List<Bounds> bounds) {
        return IntStream.range(0, bounds.size())
                .mapToObj(axis -> new Parameter(NAMES.get(axis), NAMES.get(axis), false, bounds.get(axis), false))
                .toList();
    }

    public static Run independent(String name, List<Parameter> parameters, double[][] columns) {
        return weighted(name, parameters, columns, new double[columns[0].length], SamplerKind.UNCORRELATED);
    }

    static Run weighted(
            String name, List<Parameter> parameters, double[][] columns, double[] logWeights, SamplerKind sampler) {
        double heaviest = Arrays.stream(logWeights).max().orElseThrow();
        double[] weights = Arrays.stream(logWeights)
                .map(log -> StrictMath.exp(log - heaviest))
                .toArray();
        return Run.of(
                name, FORMAT, new Samples(parameters, columns, weights, null, new int[] {weights.length}, sampler));
    }

    /** Makes a run that keeps each chain's position after every {@code thin} steps, and counts repeats as weights. */
    public static Run chains(String name, List<Parameter> parameters, List<List<Metropolis.Move>> walks, int thin) {
        List<Metropolis.Move> rows = new ArrayList<>();
        double[] weights = new double[walks.stream().mapToInt(List::size).sum()];
        int[] lengths = new int[walks.size()];
        for (int chain = 0; chain < lengths.length; chain++) {
            List<Metropolis.Move> walk = walks.get(chain);
            for (int step = 0; step < walk.size(); step += thin) {
                if (step == 0
                        || !Arrays.equals(
                                walk.get(step).point(), walk.get(step - thin).point())) {
                    rows.add(walk.get(step));
                    lengths[chain]++;
                }
                weights[rows.size() - 1]++;
            }
        }
        double[][] columns = new double[parameters.size()][];
        Arrays.setAll(
                columns,
                axis -> rows.stream().mapToDouble(row -> row.point()[axis]).toArray());
        double[] minusLogPosterior =
                rows.stream().mapToDouble(Metropolis.Move::minusLogDensity).toArray();
        return Run.of(
                name,
                FORMAT,
                new Samples(
                        parameters,
                        columns,
                        Arrays.copyOf(weights, rows.size()),
                        minusLogPosterior,
                        lengths,
                        SamplerKind.MCMC));
    }
}
