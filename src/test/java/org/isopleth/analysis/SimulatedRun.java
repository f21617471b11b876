package org.isopleth.analysis;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;

/** Chains that start in equilibrium on a unit Gaussian, with a known correlation time, and that a test may then spoil. */
final class SimulatedRun {
    final int chains;
    final int length;
    final double[][] columns;
    private final double[] weights;

    interface Change {
        double of(double value, int chain, int row);
    }

    private SimulatedRun(int chains, int length, int parameters) {
        this.chains = chains;
        this.length = length;
        columns = new double[parameters][chains * length];
        weights = Draws.filled(chains * length, 1);
    }

    /** Returns chains with this integrated correlation time. Below 1 they alternate, as Hamiltonian ones do. */
    static SimulatedRun autoregressive(Random random, int chains, int length, int parameters, double time) {
        SimulatedRun run = new SimulatedRun(chains, length, parameters);
        double memory = (time - 1) / (time + 1);
        double fresh = Math.sqrt(1 - memory * memory);
        for (double[] column : run.columns) {
            for (int row = 0; row < column.length; row++) {
                column[row] = row % length == 0
                        ? random.nextGaussian()
                        : memory * column[row - 1] + fresh * random.nextGaussian();
            }
        }
        return run;
    }

    /** Returns chains of the same correlation time, in which a quarter of the variance is slow and the rest is noise. */
    static SimulatedRun ofTwoSpeeds(Random random, int chains, int length, int parameters, double time) {
        SimulatedRun run = autoregressive(random, chains, length, parameters, 4 * time - 3);
        for (double[] column : run.columns) {
            Arrays.setAll(column, row -> 0.5 * column[row] + Math.sqrt(0.75) * random.nextGaussian());
        }
        return run;
    }

    /** Returns Metropolis chains with a weight for each stay. A row's correlation time is about the number of parameters. */
    static SimulatedRun metropolis(Random random, int chains, int length, int parameters) {
        SimulatedRun run = new SimulatedRun(chains, length, parameters);
        double step = 2.38 / Math.sqrt(parameters);
        double[] at = new double[parameters];
        double[] next = new double[parameters];
        for (int row = 0; row < chains * length; row++) {
            Arrays.setAll(at, row % length == 0 ? k -> random.nextGaussian() : k -> next[k]);
            for (int k = 0; k < parameters; k++) {
                run.columns[k][row] = at[k];
            }
            for (run.weights[row] = 0; run.weights[row] == 0 || !accepts(random, at, next, 0); run.weights[row]++) {
                Arrays.setAll(next, k -> at[k] + step * random.nextGaussian());
            }
        }
        return run;
    }

    /** Returns the walkers of Goodman and Weare's stretch move, whose correlation time is about twelve times the parameters. */
    static SimulatedRun ensemble(Random random, int walkers, int length, int parameters) {
        SimulatedRun run = new SimulatedRun(walkers, length, parameters);
        double[][] at = new double[walkers][];
        Arrays.setAll(
                at,
                walker -> IntStream.range(0, parameters)
                        .mapToDouble(k -> random.nextGaussian())
                        .toArray());
        for (int step = 0; step < length; step++) {
            for (int walker = 0; walker < walkers; walker++) {
                double[] own = at[walker];
                double[] other = at[(walker + 1 + random.nextInt(walkers - 1)) % walkers];
                double stretch = Math.pow(1 + random.nextDouble(), 2) / 2;
                double[] next = new double[parameters];
                Arrays.setAll(next, k -> other[k] + stretch * (own[k] - other[k]));
                at[walker] = accepts(random, own, next, (parameters - 1) * Math.log(stretch)) ? next : own;
                for (int k = 0; k < parameters; k++) {
                    run.columns[k][walker * length + step] = at[walker][k];
                }
            }
        }
        return run;
    }

    private static boolean accepts(Random random, double[] from, double[] to, double logFactor) {
        double gain = logFactor;
        for (int k = 0; k < from.length; k++) {
            gain += (from[k] * from[k] - to[k] * to[k]) / 2;
        }
        return Math.log(random.nextDouble()) < gain;
    }

    SimulatedRun change(int parameter, Change change) {
        double[] column = columns[parameter];
        Arrays.setAll(column, row -> change.of(column[row], row / length, row % length));
        return this;
    }

    /** Holds a chain at one point for some rows. */
    SimulatedRun freeze(int chain, int from, int to) {
        for (double[] column : columns) {
            Arrays.fill(column, chain * length + from, chain * length + to, column[chain * length + from]);
        }
        return this;
    }

    /** Makes some of the parameters skewed, long-tailed, bounded or discrete. */
    SimulatedRun reshape() {
        DoubleUnaryOperator[] shapes = {
            z -> z, Math::exp, z -> Math.sinh(1.5 * z), z -> Math.tanh(z), z -> z, z -> Math.rint(1.5 * z), z -> z
        };
        for (int k = 0; k < columns.length; k++) {
            columns[k] = Draws.map(columns[k], shapes[k % shapes.length]);
        }
        return this;
    }

    SimulatedRun weigh(Random random, double logWidth) {
        Arrays.setAll(weights, row -> Math.exp(logWidth * random.nextGaussian()));
        return this;
    }

    /** Returns the run, with its parameters named x, p1, p2 and so on. */
    ToyRun toy() {
        ToyRun run = ToyRun.of(columns[0])
                .weights(weights)
                .chains(IntStream.range(0, chains).map(chain -> length).toArray());
        IntStream.range(1, columns.length).forEach(k -> run.with(Parameter.named("p" + k), columns[k]));
        return run;
    }
}
