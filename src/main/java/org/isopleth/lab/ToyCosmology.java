package org.isopleth.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/**
 * Metropolis chains on two invented likelihoods with the shapes of real ones. A lensing survey fixes σ₈ Ωₘ^½ and so has
 * a curved degeneracy; the microwave background fixes Ωₘ h³, and only bounds the neutrino mass from above.
 */
final class ToyCosmology {
    private static final int CHAINS = 4;
    private static final int ROWS = 5000;
    private static final int THIN = 12;
    private static final Run.StoredBurnIn STORED_BURN_IN = new Run.StoredBurnIn(false, 0.1);
    private static final int UNTUNED_ROWS = 800;
    private static final double UNTUNED_STEP = 0.015;

    private static final List<Parameter> PARAMETERS = List.of(
            sampled("omegam", "\\Omega_{\\rm m}", 0.05, 0.9),
            sampled("sigma8", "\\sigma_8", 0.3, 1.6),
            sampled("H0", "H_0", 40, 100),
            sampled("mnu", "\\Sigma m_\\nu\\,[{\\rm eV}]", 0, 3),
            sampled("ns", "n_{\\rm s}", 0.8, 1.2));
    private static final List<Parameter> DERIVED = List.of(
            Parameter.named("S8").withLabel("S_8").asDerived(),
            Parameter.named("omegamh2").withLabel("\\Omega_{\\rm m} h^2").asDerived(),
            Parameter.named("omegal").withLabel("\\Omega_\\Lambda").asDerived());

    private static final Parameter INTRINSIC_ALIGNMENT = Parameter.named("AIA").withLabel("A_{\\rm IA}");

    private interface ChainSampler {
        List<Metropolis.Row> chain(double[] start, Random random);
    }

    private ToyCosmology() {}

    static Run lensing(String name) {
        return run(name, thinned(lensingSampler()), INTRINSIC_ALIGNMENT, 1, STORED_BURN_IN);
    }

    /**
     * The lensing survey as a sampler leaves it, with no burn-in stored. Each chain starts with a proposal that is far
     * too narrow, so it takes hundreds of rows to reach the posterior.
     */
    static Run lensingWithSlowStart(String name) {
        Metropolis tuned = lensingSampler();
        Metropolis untuned = new Metropolis(
                tuned.minusLogDensity(),
                z -> Arrays.stream(tuned.stepOf().apply(z))
                        .map(step -> step * UNTUNED_STEP)
                        .toArray());
        ChainSampler sampler = (start, random) -> {
            List<Metropolis.Row> rows = new ArrayList<>(untuned.chain(start, UNTUNED_ROWS, THIN, random));
            rows.addAll(tuned.chain(rows.get(UNTUNED_ROWS - 1).point(), ROWS - UNTUNED_ROWS, THIN, random));
            return rows;
        };
        return run(name, sampler, INTRINSIC_ALIGNMENT, 3, Run.StoredBurnIn.NONE);
    }

    private static Metropolis lensingSampler() {
        return new Metropolis(
                p -> halfChiSquared(
                        p,
                        StrictMath.log(p[0] / 0.29) / 0.2,
                        (s8(p) - 0.785 + 0.04 * p[3]) / 0.02,
                        (p[2] - 70 + 9 * StrictMath.log(p[0] / 0.29)) / 3.2,
                        (p[3] + 0.15) / 0.42,
                        (p[4] - 0.965 + 0.004 * (p[2] - 70)) / 0.02),
                z -> new double[] {
                    0.045 * z[0], -0.062 * z[0] + 0.025 * z[1], -1.4 * z[0] + 3 * z[2], 0.2 * z[3], 0.02 * z[4]
                });
    }

    static Run microwaveBackground(String name) {
        Metropolis sampler = new Metropolis(
                p -> halfChiSquared(
                        p,
                        (p[0] - 0.305 - 0.13 * p[3]) / 0.014,
                        (p[1] - 0.825 + 0.2 * p[3]) / 0.012,
                        (p[0] * StrictMath.pow(p[2] / 100, 3) - 0.0965) / 0.0022,
                        p[3] / 0.17,
                        (p[4] - 0.968 + 0.4 * (p[0] - 0.305 - 0.13 * p[3])) / 0.005),
                z -> new double[] {
                    0.012 * z[0] + 0.012 * z[3],
                    0.01 * z[1] - 0.018 * z[3],
                    -0.85 * (z[0] + z[3]) + 0.45 * z[2],
                    0.09 * z[3],
                    -0.005 * z[0] + 0.004 * z[4]
                });
        return run(name, thinned(sampler), Parameter.named("Alens").withLabel("A_{\\rm L}"), 2, STORED_BURN_IN);
    }

    private static ChainSampler thinned(Metropolis sampler) {
        return (start, random) -> sampler.chain(start, ROWS, THIN, random);
    }

    private static Parameter sampled(String name, String label, double lower, double upper) {
        return new Parameter(name, label, false, new Bounds(lower, upper), false);
    }

    private static double s8(double[] p) {
        return p[1] * StrictMath.sqrt(p[0] / 0.3);
    }

    private static double halfChiSquared(double[] point, double... residuals) {
        double sum = 0;
        for (int k = 0; k < point.length; k++) {
            Bounds bounds = PARAMETERS.get(k).bounds();
            if (point[k] < bounds.lower() || point[k] > bounds.upper()) {
                return Double.POSITIVE_INFINITY;
            }
            sum += residuals[k] * residuals[k] / 2;
        }
        return sum;
    }

    /** Each run also has an amplitude that the other lacks, drawn given S₈ as a Gibbs step would draw it. */
    private static Run run(String name, ChainSampler sampler, Parameter amplitude, long seed, Run.StoredBurnIn burnIn) {
        Random random = new Random(seed);
        List<Parameter> parameters = new ArrayList<>(PARAMETERS);
        parameters.add(amplitude);
        parameters.addAll(DERIVED);
        double[][] columns = new double[parameters.size()][CHAINS * ROWS];
        double[] weights = new double[CHAINS * ROWS];
        double[] minusLogPosterior = new double[CHAINS * ROWS];
        int row = 0;
        for (int chain = 0; chain < CHAINS; chain++) {
            double[] farOut = {0.42 + 0.03 * chain, 0.95, 58 + 6 * chain, 1.2, 0.9};
            for (Metropolis.Row step : sampler.chain(farOut, random)) {
                double[] p = step.point();
                double z = random.nextGaussian();
                double[] values = {
                    p[0],
                    p[1],
                    p[2],
                    p[3],
                    p[4],
                    1 + 2 * (s8(p) - 0.8) + 0.08 * z,
                    s8(p),
                    p[0] * p[2] * p[2] / 1e4,
                    1 - p[0]
                };
                for (int column = 0; column < values.length; column++) {
                    columns[column][row] = values[column];
                }
                weights[row] = step.weight();
                minusLogPosterior[row++] = step.minusLogDensity() + z * z / 2;
            }
        }
        Samples samples = new Samples(
                parameters, columns, weights, minusLogPosterior, new int[] {ROWS, ROWS, ROWS, ROWS}, SamplerKind.MCMC);
        return new Run(name, "example", samples, Map.of("w", -1.0), burnIn, List.of());
    }
}
