package org.isopleth.lab;

import java.util.List;
import java.util.Random;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;

/**
 * An example run of independent samples with shapes that a Gaussian summary gets wrong, named as the orbit of a planet.
 */
final class ToyShapes {
    private static final int ROWS = 20_000;

    private ToyShapes() {}

    static Run orbit(String name) {
        List<Parameter> parameters = List.of(
                Parameter.named("period").withLabel("P\\,[{\\rm d}]"),
                new Parameter("ecc", "e", false, new Bounds(0, 1), false),
                new Parameter("omega", "\\omega\\,[{\\rm deg}]", false, new Bounds(0, 360), true),
                new Parameter("mass", "M\\,[M_\\odot]", false, new Bounds(0, Double.POSITIVE_INFINITY), false),
                new Parameter("planets", "N_{\\rm p}", false, new Bounds(1, 8), false));
        Random random = new Random(3);
        double[][] columns = new double[parameters.size()][ROWS];
        for (int row = 0; row < ROWS; row++) {
            boolean alias = random.nextDouble() < 0.35;
            double shared = random.nextGaussian();
            double eccentricity = Math.abs(0.1 * random.nextGaussian() + (alias ? 0.1 : 0));
            columns[0][row] = (alias ? 12.52 : 12.34) + 0.025 * (0.6 * shared + 0.8 * random.nextGaussian());
            columns[1][row] = eccentricity;
            columns[2][row] = (740 + random.nextGaussian() * 9 / (0.12 + eccentricity)) % 360;
            columns[3][row] = 2.4e-5 * StrictMath.exp(0.22 * shared);
            columns[4][row] = 1
                    + random.doubles(6)
                            .filter(draw -> draw < (alias ? 0.55 : 0.35))
                            .count();
        }
        return ToyRuns.independent(name, parameters, columns);
    }
}
