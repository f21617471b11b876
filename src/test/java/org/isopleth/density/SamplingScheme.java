package org.isopleth.density;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.lab.ToyRuns;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.work.ResultCache;

/** Four kinds of samples. Each is drawn as unit Gaussians, and then transformed to a shape. */
enum SamplingScheme {
    MANY(10_000),
    FEW(1000),
    /** Successive rows have a correlation of 0.9, and weights count repeats. */
    CHAIN(20_000),
    /** Samples from a distribution 1.4 times too wide, with the weights that correct for it. */
    WEIGHTED(10_000);

    private final int rows;

    SamplingScheme(int rows) {
        this.rows = rows;
    }

    Run draw(KnownShape shape, long seed) {
        return draw(shape, rows, seed);
    }

    Run draw(KnownShape shape, int count, long seed) {
        return draw(shape.name, shape.parameters, 2, z -> shape.from(z[0], z[1]), count, seed);
    }

    Run draw(HardShape shape, long seed) {
        return draw(shape, rows, seed);
    }

    Run draw(HardShape shape, int count, long seed) {
        return draw(shape.name(), shape.parameters(), HardShape.VARIATES, shape::from, count, seed);
    }

    private Run draw(
            String name,
            List<Parameter> parameters,
            int variates,
            UnaryOperator<double[]> transform,
            int count,
            long seed) {
        Random random = ToyRuns.random(seed + 1000L * name.hashCode(), ordinal());
        double[][] columns = new double[2][count];
        double[] weights = new double[count];
        double[] z = new double[variates];
        Arrays.setAll(z, k -> random.nextGaussian());
        for (int row = 0; row < count; row++) {
            Arrays.setAll(
                    z,
                    k -> this == CHAIN
                            ? 0.9 * z[k] + Math.sqrt(1 - 0.81) * random.nextGaussian()
                            : (this == WEIGHTED ? 1.4 : 1) * random.nextGaussian());
            weights[row] = switch (this) {
                case CHAIN -> Math.ceil(Math.log(1 - random.nextDouble()) / Math.log(0.65));
                case WEIGHTED ->
                    Math.exp(
                            -Arrays.stream(z).map(each -> each * each).reduce(0, (a, b) -> a + b) * (1 - 1 / 1.96) / 2);
                default -> 1;
            };
            double[] point = transform.apply(z);
            columns[0][row] = point[0];
            columns[1][row] = point[1];
        }
        return Run.of(
                name,
                "test",
                new Samples(
                        parameters,
                        Arrays.copyOf(columns, parameters.size()),
                        weights,
                        null,
                        new int[] {count},
                        this == CHAIN ? SamplerKind.MCMC : SamplerKind.UNCORRELATED));
    }

    /** Analyses the same samples with each estimator, the standard one first. They share what they can. */
    List<Analysis> analyses(KnownShape shape, long seed) {
        Run run = draw(shape, seed);
        ResultCache cache = ResultCache.unbounded();
        return Stream.of(Settings.STANDARD, Settings.DEFAULTS.with("estimator", "adaptive"))
                .map(settings -> Analysis.open("run", () -> run, settings, cache))
                .toList();
    }
}
