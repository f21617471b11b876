package org.isopleth.lab;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.DensityHistogram;
import org.isopleth.density.GridAxis;

/** The normalised integrated squared error of an estimate, ∫(f̂ − f)² / ∫f², as in the tests of arXiv:1910.13970. */
public final class SquaredError {
    private SquaredError() {}

    public static double of(Density1D truth, Density1D estimate) {
        return between(truth, estimate, truth);
    }

    public static double of(Density1D truth, DensityHistogram bars) {
        GridAxis axis = truth.axis();
        double[] edges = bars.edges();
        double binWidth = edges[1] - edges[0];
        double overlap = 0;
        for (int i = 0; i < axis.size(); i++) {
            // A cell that an edge crosses is shared between two bins.
            double from = (axis.point(i) - axis.step() / 2 - edges[0]) / binWidth;
            double to = from + axis.step() / binWidth;
            for (int bin = Math.max(0, (int) Math.floor(from)); bin < to && bin < bars.heights().length; bin++) {
                overlap += truth.values()[i]
                        * bars.heights()[bin]
                        * (Math.min(to, bin + 1) - Math.max(from, bin))
                        * binWidth;
            }
        }
        double ofBars = Arrays.stream(bars.heights())
                .map(height -> height * height * binWidth)
                .sum();
        return 1 + (ofBars - 2 * overlap) / integralOfSquare(axis, i -> truth.values()[i]);
    }

    /**
     * Returns the squared distance between two curves, over the integral of the truth squared. What the second has
     * beyond the ends of the first counts too.
     */
    public static double between(Density1D first, Density1D second, Density1D truth) {
        GridAxis axis = first.axis();
        double sum = integralOfSquare(axis, i -> second.at(axis.point(i)) - first.values()[i]);
        GridAxis other = second.axis();
        sum += integralOfSquare(
                other,
                i -> Math.max(axis.start() - other.point(i), other.point(i) - axis.end()) > 1e-6 * other.step()
                        ? second.values()[i]
                        : 0);
        return sum / integralOfSquare(truth.axis(), i -> truth.values()[i]);
    }

    private static double integralOfSquare(GridAxis axis, IntToDoubleFunction unsquared) {
        double sum = 0;
        for (int i = 0; i < axis.size(); i++) {
            double value = unsquared.applyAsDouble(i);
            sum += value * value * axis.share(i);
        }
        return sum * axis.step();
    }

    /** Returns the error of a 2D estimate, over the grid of the truth. */
    public static double of(Density2D truth, Density2D estimate) {
        double[] across = truth.x().points();
        double[][] resampled = new double[estimate.y().size()][across.length];
        for (int j = 0; j < resampled.length; j++) {
            double[] row = estimate.values()[j];
            IntToDoubleFunction atPoint = i -> row[i];
            Arrays.setAll(resampled[j], i -> estimate.x().interpolate(across[i], atPoint));
        }
        double error = 0;
        double norm = 0;
        for (int i = 0; i < across.length; i++) {
            int column = i;
            IntToDoubleFunction atPoint = j -> resampled[j][column];
            for (int j = 0; j < truth.y().size(); j++) {
                double area = truth.x().share(i) * truth.y().share(j);
                double value = truth.values()[j][i];
                double gap = estimate.y().interpolate(truth.y().point(j), atPoint) - value;
                error += area * gap * gap;
                norm += area * value * value;
            }
        }
        return error / norm;
    }
}
