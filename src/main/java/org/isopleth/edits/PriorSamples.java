package org.isopleth.edits;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** Makes samples of a nested run's prior: its dead points, weighted by their volumes and not by their likelihoods. */
public final class PriorSamples {
    /** The later points, whose volumes are below this share of the first one's, add nothing. */
    private static final double MIN_WEIGHT = 1e-8;

    private PriorSamples() {}

    /** Returns why these samples, as they were read, do not give their prior. It is a clause with no capital and no stop. */
    public static Optional<String> whyNone(Samples samples) {
        return samples.nesting().isEmpty()
                ? Optional.of("it needs the dead points of a nested run, and these files have none")
                : samples.nesting()
                        .get()
                        .points()
                        .origin()
                        .whyNoPrior()
                        .map(reason -> "the dead points do not cover the prior: " + reason
                                + ". Supply the sampler's file of all dead points, or samples of the prior");
    }

    static Samples of(Samples asRead) {
        whyNone(asRead).ifPresent(reason -> {
            throw new BadInputException(reason);
        });
        Samples.Nesting nesting = asRead.nesting().orElseThrow();
        DeadPoints points = nesting.points();
        double[] logWidths = points.logWidths();
        double largest = Arrays.stream(logWidths).max().orElseThrow();
        Samples all = points.columns().isEmpty() ? asRead : ofOwnColumns(asRead.parameters(), points);
        double[] weights = Arrays.stream(all.nesting().orElseThrow().pointOfRow())
                .mapToDouble(point -> point < 0 ? 0 : Math.exp(logWidths[point] - largest))
                .toArray();
        return all.withWeights(weights, null).keepRows(row -> weights[row] >= MIN_WEIGHT);
    }

    /** Returns the dead points as rows. They may lack parameters that were derived after the run. */
    private static Samples ofOwnColumns(List<Parameter> parameters, DeadPoints points) {
        List<Parameter> shared = parameters.stream()
                .filter(parameter -> points.columns().containsKey(parameter.name()))
                .toList();
        if (shared.isEmpty()) {
            throw new BadInputException("the dead points have none of the run's parameters");
        }
        return new Samples(
                        shared,
                        shared.stream()
                                .map(parameter -> points.columns().get(parameter.name()))
                                .toArray(double[][]::new),
                        new double[points.size()],
                        null,
                        new int[] {points.size()},
                        SamplerKind.NESTED)
                .withNesting(new Samples.Nesting(
                        points, IntStream.range(0, points.size()).toArray()));
    }
}
