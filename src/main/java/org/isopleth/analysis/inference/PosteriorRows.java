package org.isopleth.analysis.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.MixturePosterior;
import org.isopleth.analysis.Posterior;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.inference.tension.BlockedSamples;
import org.isopleth.summary.gaussian.Mixture;

/** Gives the rows of a dataset in blocks, for the estimates of tension. A Gaussian gives points that fill it evenly. */
final class PosteriorRows {
    private static final int MIN_VALUES = 30;

    private PosteriorRows() {}

    /** Refuses a run with rows from before it settled. They lie in the tails, on which all these estimates rest. */
    static void requireSettled(Analysis run, String title) {
        Evidences.whyNotSettled(run).ifPresent(reason -> {
            throw new BadInputException(title + ": " + reason);
        });
    }

    /** Returns the rows for an estimate of their density, which a parameter with few values does not have. */
    static BlockedSamples continuous(Posterior dataset, List<String> names) {
        if (dataset instanceof MixturePosterior mixture) {
            Mixture.Draws draws = mixture.draws(names);
            return BlockedSamples.of(draws.columns(), draws.weights(), false, draws.weights().length);
        }
        BlockedSamples rows = of(dataset.sampled().orElseThrow(), names);
        for (int axis = 0; axis < names.size() && rows.rows() > 2 * MIN_VALUES; axis++) {
            if (Arrays.stream(rows.columns()[axis]).distinct().limit(MIN_VALUES).count() < MIN_VALUES) {
                throw new BadInputException(
                        names.get(axis) + " takes only a few values, so it has no density. Leave it out.");
            }
        }
        return rows;
    }

    /** Returns these parameters, and then any further columns. */
    static BlockedSamples of(Analysis run, List<String> names, double[]... further) {
        int rows = run.samples().rows();
        JobMemory.current().require(2L * Double.BYTES * rows * (names.size() + further.length + 2));
        double size =
                names.stream().mapToDouble(run.effectiveSizes()::forMean).min().orElse(rows);
        double[][] columns = Stream.concat(names.stream().map(name -> values(run, name)), Stream.of(further))
                .toArray(double[][]::new);
        return BlockedSamples.of(columns, run.samples().weights(), run.isChain(), size);
    }

    /** A column stores a missing value as a number without weight. */
    private static double[] values(Analysis run, String name) {
        var column = run.column(name);
        double[] values = column.values();
        if (column.missing() == 0) {
            return values;
        }
        double[] marked = new double[values.length];
        Arrays.setAll(marked, row -> column.weights()[row] > 0 ? values[row] : Double.NaN);
        return marked;
    }
}
