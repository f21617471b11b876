package org.isopleth.lab;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;

/** Invented cosmological probes, each with a degeneracy of its own, to lay over those of {@link ToyCosmology}. */
final class ToyProbes {
    private static final int ROWS = 10_000;
    private static final Parameter OMEGA_M = Parameter.named("omegam").withLabel("\\Omega_{\\rm m}");
    private static final Parameter SIGMA_8 = Parameter.named("sigma8").withLabel("\\sigma_8");

    private record Point(double omegam, double sigma8, double h0, double mnu) {
        double[] withS8() {
            return new double[] {omegam, sigma8, h0, mnu, sigma8 * StrictMath.sqrt(omegam / 0.3)};
        }
    }

    private ToyProbes() {}

    /** A standard ruler ties H₀ to Ωₘ, and says little of σ₈. */
    static Run acousticPeaks(String name) {
        return run(name, OMEGA_M, SIGMA_8, 11, draws -> {
            double mnu = draws.gaussianAbove(0, 0, 0.35);
            double omegam = draws.gaussian(0.293 + 0.015 * mnu, 0.014);
            double sigma8 = draws.gaussian(0.84 - 0.1 * mnu, 0.045);
            return new Point(omegam, sigma8, draws.gaussian(68.4 + 45 * (omegam - 0.297), 0.7), mnu);
        });
    }

    /** A distance ladder prefers a high H₀. */
    static Run supernovae(String name) {
        return run(name, OMEGA_M, SIGMA_8, 12, draws -> {
            double mnu = draws.gaussianAbove(0, 0, 0.6);
            double omegam = draws.gaussian(0.335, 0.02);
            double sigma8 = draws.logNormal(0.8 + 1.2 * (omegam - 0.335), 0.08);
            return new Point(omegam, sigma8, draws.gaussian(73.2 - 8 * (omegam - 0.335), 1.05), mnu);
        });
    }

    /** Counts fix σ₈ Ωₘ^¼. This survey has its own names for both, and declares only one of them. */
    static Run clusters(String name) {
        Parameter unmatched = Parameter.named("s8_z0").withLabel("\\sigma_8(z=0)");
        return run(name, OMEGA_M.renamed("Omega_m"), unmatched, 13, draws -> {
            double mnu = draws.gaussianAbove(0, 0.25, 0.25);
            double omegam = draws.logNormal(0.27 + 0.03 * mnu, 0.13);
            double sigma8 = draws.gaussian(0.79 * StrictMath.pow(omegam / 0.3, -0.25) - 0.04 * mnu, 0.014);
            return new Point(omegam, sigma8, draws.gaussian(69 - 30 * (omegam - 0.28), 2.6), mnu);
        });
    }

    /** The joint analysis is narrow, and lies where the other probes overlap. */
    static Run joint(String name) {
        return run(name, OMEGA_M, SIGMA_8, 14, draws -> {
            double mnu = draws.gaussianAbove(0, 0, 0.06);
            double omegam = draws.gaussian(0.301 + 0.05 * mnu, 0.005);
            double sigma8 = draws.gaussian(0.815 - 0.18 * mnu, 0.007);
            return new Point(omegam, sigma8, draws.gaussian(68.3 - 70 * (omegam - 0.303), 0.25), mnu);
        });
    }

    private static Run run(
            String name, Parameter omegam, Parameter sigma8, long seed, Function<DirectDraws, Point> draw) {
        List<Parameter> parameters = List.of(
                omegam,
                sigma8,
                Parameter.named("H0").withLabel("H_0"),
                new Parameter("mnu", "\\Sigma m_\\nu\\,[{\\rm eV}]", false, new Bounds(0, 3), false),
                Parameter.named("S8").withLabel("S_8").asDerived());
        return DirectDraws.run(name, parameters, Map.of("w", -1.0), ROWS, seed, draw.andThen(Point::withS8));
    }
}
