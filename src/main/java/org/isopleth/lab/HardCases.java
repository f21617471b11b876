package org.isopleth.lab;

import java.util.List;
import java.util.Map;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;

/** Example runs that are hard to draw, for testing ticks, contours and layouts. */
final class HardCases {
    private static final double TWIN_CORRELATION = 0.9999;
    private static final Bounds POSITIVE = new Bounds(0, Double.POSITIVE_INFINITY);

    /**
     * One parameter in a sequence.
     *
     * @param correlation its correlation with the parameter before it
     */
    private record Link(String name, String label, double mean, double sd, double correlation) {}

    private static final List<Link> LINKS = List.of(
            new Link("omegabh2", "\\Omega_{\\rm b} h^2", 0.02237, 0.00015, 0),
            new Link("omegach2", "\\Omega_{\\rm c} h^2", 0.12, 0.0012, -0.55),
            new Link("H0", "H_0", 67.4, 0.55, -0.95),
            new Link("ns", "n_{\\rm s}", 0.965, 0.0042, 0.7),
            new Link("tau", "\\tau", 0.054, 0.007, 0.3),
            new Link("logA", "\\ln(10^{10} A_{\\rm s})", 3.044, 0.014, 0.92),
            new Link("sigma8", "\\sigma_8", 0.811, 0.006, 0.75),
            new Link("ycal", "y_{\\rm cal}", 1.0006, 0.0025, 0.2),
            new Link("Acib", "A^{\\rm CIB}_{217}", 47, 7, 0),
            new Link("Aps", "A^{\\rm PS}_{217}", 115, 10, -0.8),
            new Link("Atsz", "A^{\\rm tSZ}_{143}", 5.4, 1.1, 0.4),
            new Link("Adust", "A^{\\rm dust}_{100}", 8.8, 1.8, -0.25),
            new Link("AIA", "A_{\\rm IA}", 0.45, 0.3, 0),
            new Link("eta", "\\eta_{\\rm IA}", -0.7, 1.9, -0.6),
            new Link("b1", "b_1", 1.42, 0.09, 0.1),
            new Link("b2", "b_2", 1.66, 0.1, 0.85),
            new Link("b3", "b_3", 1.74, 0.11, 0.88),
            new Link("dz1", "\\Delta z_1", -0.002, 0.015, -0.35),
            new Link("dz2", "\\Delta z_2", 0.011, 0.012, 0.5),
            new Link("m1", "m_1", 0.012, 0.021, -0.15));

    private HardCases() {}

    static Run extremes(String name) {
        List<Parameter> parameters = List.of(
                labelled("As", "A_{\\rm s}"),
                labelled("theta", "100\\theta_{\\rm MC}"),
                labelled("twin", "100\\theta_*"),
                labelled("x", "x"),
                labelled("y", "y").asDerived(),
                labelled("wide", "\\lambda").withBounds(POSITIVE, false),
                labelled("modes", "\\mu"),
                labelled("edge", "r").withBounds(POSITIVE, false),
                labelled("w", "w"),
                labelled("omegam", "\\Omega_{\\rm m}"),
                labelled("H0", "H_0"));
        return DirectDraws.run(name, parameters, Map.of(), 20_000, 21, HardCases::extremeRow);
    }

    private static double[] extremeRow(DirectDraws draws) {
        double amplitude = draws.gaussian(0, 1);
        double angle = draws.gaussian(0, 1);
        double twin = correlatedWith(draws, angle, TWIN_CORRELATION);
        double x = draws.logNormal(3, 0.25);
        double wide = draws.logNormal(0.01, StrictMath.log(10) * 2 / 3); // This spans four decades within 3σ.
        double modes = (draws.chance(0.4) ? 6 : -4) + 0.6 * correlatedWith(draws, amplitude, 0.7);
        double edge = draws.gaussianAbove(0, 0.01, 0.04);
        double w = draws.gaussian(-1.03 + 1.2 * (edge - 0.035), 0.07);
        double omegam = draws.gaussian(0.31 + 0.25 * (w + 1), 0.012);
        double h0 = draws.gaussian(68 - 22 * (w + 1), 1);
        return new double[] {
            2.1e-9 + 3e-11 * amplitude,
            1.04092 + 0.00031 * angle,
            1.0411 + 0.00031 * twin,
            x,
            1 - 2 / x,
            wide,
            modes,
            edge,
            w,
            omegam,
            h0
        };
    }

    static Run many(String name) {
        List<Parameter> parameters =
                LINKS.stream().map(link -> labelled(link.name(), link.label())).toList();
        return DirectDraws.run(name, parameters, Map.of(), 10_000, 22, draws -> {
            double[] values = new double[LINKS.size()];
            double z = 0;
            for (int index = 0; index < values.length; index++) {
                Link link = LINKS.get(index);
                z = correlatedWith(draws, z, link.correlation());
                values[index] = link.mean() + link.sd() * z;
            }
            return values;
        });
    }

    /** Draws a unit Gaussian with the given correlation to another. */
    private static double correlatedWith(DirectDraws draws, double other, double correlation) {
        return draws.gaussian(correlation * other, StrictMath.sqrt(1 - correlation * correlation));
    }

    private static Parameter labelled(String name, String label) {
        return Parameter.named(name).withLabel(label);
    }
}
