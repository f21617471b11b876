package org.isopleth.lab;

import java.util.List;
import java.util.Map;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;

/**
 * Invented constraints on dark energy with w(z) = w₀ + wₐ z/(1 + z). The two probes overlap, and a cosmological
 * constant (w₀ = −1, wₐ = 0) lies about 2.5σ from each.
 */
final class ToyDarkEnergy {
    private static final int ROWS = 20_000;
    private static final List<Parameter> PARAMETERS = List.of(
            Parameter.named("w").withLabel("w_0"),
            Parameter.named("wa").withLabel("w_a"),
            Parameter.named("omegam").withLabel("\\Omega_{\\rm m}"),
            Parameter.named("H0").withLabel("H_0"));

    private ToyDarkEnergy() {}

    /** A standard ruler fixes w at one redshift, and so has a long and narrow degeneracy. */
    static Run acousticPeaks(String name) {
        return DirectDraws.run(name, PARAMETERS, Map.of(), ROWS, 31, draws -> {
            double w = draws.gaussian(-0.52, 0.19);
            double wa = draws.gaussian(-1.62 - 2.9 * (w + 0.52), 0.15);
            double omegam = draws.gaussian(0.344 + 0.1 * (w + 0.52), 0.007);
            return new double[] {w, wa, omegam, draws.gaussian(64.4 - 88 * (omegam - 0.344), 0.45)};
        });
    }

    /** Supernovae are nearer, and so fix w today. */
    static Run supernovae(String name) {
        return DirectDraws.run(name, PARAMETERS, Map.of(), ROWS, 32, draws -> {
            double w = draws.gaussian(-0.8, 0.08);
            double wa = draws.gaussian(-1.12 - 3.4 * (w + 0.8), 0.28);
            double omegam = draws.gaussian(0.322 - 0.012 * (wa + 1.12), 0.009);
            return new double[] {w, wa, omegam, draws.gaussian(66.9 - 60 * (omegam - 0.322), 0.8)};
        });
    }

    /** The joint analysis lies where the two overlap. */
    static Run joint(String name) {
        return DirectDraws.run(name, PARAMETERS, Map.of(), ROWS, 33, draws -> {
            double w = draws.gaussian(-0.77, 0.06);
            double wa = draws.gaussian(-0.96 - 3.1 * (w + 0.77), 0.12);
            double omegam = draws.gaussian(0.32 + 0.07 * (w + 0.77), 0.004);
            return new double[] {w, wa, omegam, draws.gaussian(66.7 - 85 * (omegam - 0.32), 0.3)};
        });
    }
}
