package org.isopleth.lab;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** Two models of the same invented measurements of the expansion rate H(z): one with w = −1, and one in which w is free. */
final class ToyExpansion {
    static final Parameter MATTER = flat("omegam", "\\Omega_{\\rm m}", 0.1, 0.6);
    static final Parameter HUBBLE = flat("H0", "H_0", 55, 90);
    static final Parameter STATE = flat("w", "w", -2, 0);

    private static final double[] REDSHIFTS = {0.05, 0.15, 0.3, 0.45, 0.6, 0.8, 1, 1.3, 1.7, 2.3};
    /** How far each measurement lies from the truth, in its errors. */
    private static final double[] NOISE = {0.4, -0.9, 0.2, 1.1, -0.5, 0.7, -1.3, 0.1, 0.8, -0.4};

    private static final double[] TRUTH = {0.3, 70, -1.25};
    private static final double RELATIVE_ERROR = 0.012;
    private static final double[] MEASURED = IntStream.range(0, REDSHIFTS.length)
            .mapToDouble(index -> rate(TRUTH, REDSHIFTS[index]) * (1 + RELATIVE_ERROR * NOISE[index]))
            .toArray();
    private static final int CHAINS = 4;
    private static final int ROWS = 2500;
    private static final int BURN_IN = 100;
    private static final int THINNING = 4;

    private ToyExpansion() {}

    private static Parameter flat(String name, String label, double lower, double upper) {
        return Parameter.named(name).withLabel(label).withBounds(new Bounds(lower, upper), false);
    }

    private static double rate(double[] point, double redshift) {
        double stretch = 1 + redshift;
        double darkEnergy = point.length > 2 ? StrictMath.pow(stretch, 3 * (1 + point[2])) : 1;
        return point[1] * Math.sqrt(point[0] * stretch * stretch * stretch + (1 - point[0]) * darkEnergy);
    }

    /** Returns −ln L of Ωm, H₀ and perhaps w. */
    static double minusLogLikelihood(double[] point) {
        double sum = 0;
        for (int index = 0; index < REDSHIFTS.length; index++) {
            double misfit = (rate(point, REDSHIFTS[index]) / MEASURED[index] - 1) / RELATIVE_ERROR;
            sum += misfit * misfit / 2;
        }
        return sum;
    }

    static Run constant(String name) {
        return run(name, List.of(MATTER, HUBBLE), Map.of("w", -1.0), step ->
                new double[] {0.013 * step[0], 0.45 * step[1] - 0.8 * step[0]});
    }

    static Run free(String name) {
        return run(name, List.of(MATTER, HUBBLE, STATE), Map.of(), step -> new double[] {
            0.011 * step[0], 0.9 * step[1] - 0.9 * step[0], 0.04 * step[2] - 0.085 * step[1] + 0.02 * step[0]
        });
    }

    private static Run run(
            String name, List<Parameter> parameters, Map<String, Double> fixed, UnaryOperator<double[]> stepOf) {
        var sampler = new Metropolis(
                point -> IntStream.range(0, point.length)
                                .allMatch(axis -> point[axis]
                                                > parameters.get(axis).bounds().lower()
                                        && point[axis]
                                                < parameters.get(axis).bounds().upper())
                        ? minusLogLikelihood(point)
                        : Double.POSITIVE_INFINITY,
                stepOf);
        var random = new Random(parameters.size());
        List<Metropolis.Row> rows = IntStream.range(0, CHAINS)
                .boxed()
                .flatMap(chain ->
                        sampler
                                .chain(Arrays.copyOf(TRUTH, parameters.size()), BURN_IN + ROWS, THINNING, random)
                                .stream()
                                .skip(BURN_IN))
                .toList();
        double[][] columns = new double[parameters.size()][];
        Arrays.setAll(
                columns,
                axis -> rows.stream().mapToDouble(row -> row.point()[axis]).toArray());
        var samples = new Samples(
                parameters,
                columns,
                rows.stream().mapToDouble(Metropolis.Row::weight).toArray(),
                rows.stream().mapToDouble(Metropolis.Row::minusLogDensity).toArray(),
                IntStream.range(0, CHAINS).map(chain -> ROWS).toArray(),
                SamplerKind.MCMC);
        return new Run(
                name,
                "example",
                samples,
                fixed,
                Run.StoredBurnIn.NONE,
                List.of(),
                Map.of(),
                Optional.empty(),
                Provenance.NONE.withConvention(PosteriorConvention.FLAT));
    }
}
