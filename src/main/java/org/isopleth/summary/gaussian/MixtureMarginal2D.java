package org.isopleth.summary.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.summary.GridSurface;

/**
 * The joint distribution of two parameters of a mixture. The grid is over the coordinates u of x and w = v − slope · u,
 * v being that of y, and is sheared by whichever slope resolves all the components with the fewest points.
 */
public final class MixtureMarginal2D {
    private static final int MAX_POINTS = 960;
    private static final double POINTS_PER_SD = 8;
    private static final double MIN_PER_SD = 2;
    private static final int OUTLINE_POINTS = 64;

    /** A logarithm bends an ellipse, so its width is measured this many sd out, near the widest usual contour. */
    private static final double MEASURED_RADIUS = 2.5;

    private static final String UNRESOLVED =
            "the grid cannot resolve so thin a Gaussian here, so the contours are too wide.";

    private final List<BivariateGaussian> components;
    private final MixtureMarginal x;
    private final MixtureMarginal y;

    /** What one direction of a grid must cover, and the least sd of a slice along it. */
    private record AxisExtent(double start, double end, double narrowest) {
        double widths() {
            return (end - start) / narrowest;
        }

        double points(int minPoints) {
            return Math.max(minPoints, POINTS_PER_SD * widths());
        }

        int size(int minPoints) {
            return (int) Math.max(minPoints, Math.min(MAX_POINTS, points(minPoints)));
        }

        /** A ridge that fell between the points would lose its probability, so it is widened by a step. */
        double blur(int minPoints) {
            return MIN_PER_SD * widths() > size(minPoints) ? (end - start) / size(minPoints) : 0;
        }

        GridAxis axis(int minPoints) {
            double margin = 6 * blur(minPoints);
            return new GridAxis(start - margin, end + margin, size(minPoints), GridAxis.Kind.CONTINUOUS, false, false);
        }
    }

    private record GridLayout(double slope, AxisExtent u, AxisExtent w) {}

    /** The smallest values that the grid holds, since a logarithm has no end towards zero. */
    private record Floor(double x, double y) {}

    MixtureMarginal2D(List<BivariateGaussian> components, MixtureMarginal x, MixtureMarginal y) {
        this.components = components;
        this.x = x;
        this.y = y;
    }

    public double covariance() {
        if (x.scale() == ParameterScale.LINEAR && y.scale() == ParameterScale.LINEAR) {
            return components.stream()
                    .mapToDouble(part -> part.weight()
                            * (part.slope() * part.xSd() * part.xSd() + (part.x() - x.mean()) * (part.y() - y.mean())))
                    .sum();
        }
        return integrate((atX, atY) ->
                        (x.scale().coordinate(atX) - x.mean()) * (y.scale().coordinate(atY) - y.mean()))
                / integrate((atX, atY) -> 1);
    }

    private double integrate(DoubleBinaryOperator function) {
        return components.stream()
                .mapToDouble(part -> part.weight()
                        * x.scale()
                                .integrate(
                                        part.x(),
                                        part.xSd(),
                                        atX -> y.scale()
                                                .integrate(
                                                        part.yGiven(atX),
                                                        part.scatter(),
                                                        atY -> function.applyAsDouble(atX, atY))))
                .sum();
    }

    public GridSurface surface(int minPoints, List<Double> levels) {
        Floor floor = new Floor(x.floor(levels), y.floor(levels));
        double reach = MixtureMarginal.reachFor(levels);
        GridLayout layout = slopes(floor).stream()
                .map(slope -> layout(slope, reach, floor))
                .min(Comparator.comparingDouble(
                        tried -> Math.max(tried.u().points(minPoints), tried.w().points(minPoints))))
                .orElseThrow();
        double uBlur = layout.u().blur(minPoints);
        double wBlur = layout.w().blur(minPoints);
        List<BivariateGaussian> drawn = new ArrayList<>();
        for (BivariateGaussian part : components) {
            double dx = x.scale().jacobian(part.x());
            double dy = y.scale().jacobian(part.y());
            drawn.add(part.blurredAlong(uBlur * dx, uBlur * layout.slope() * dy).blurredAlong(0, wBlur * dy));
        }
        GridAxis u = layout.u().axis(minPoints);
        GridAxis w = layout.w().axis(minPoints);
        Density2D grid = new Density2D(
                u,
                w,
                values(drawn, u, w, layout.slope()),
                new Bandwidth(0, 0, 0),
                Double.POSITIVE_INFINITY,
                1 - x.cutTail(levels) - y.cutTail(levels),
                uBlur + wBlur > 0 ? List.of(UNRESOLVED) : List.of());
        return new GridSurface(grid, layout.slope());
    }

    /**
     * Returns the shears to try: none first, so that it wins a tie; then along each component, and along the line
     * through them all.
     */
    private List<Double> slopes(Floor floor) {
        List<Double> slopes = new ArrayList<>(List.of(0.0));
        for (BivariateGaussian part : components) {
            slopes.add(part.slope()
                    * x.scale().jacobian(Math.max(floor.x(), part.x()))
                    / y.scale().jacobian(Math.max(floor.y(), part.y())));
        }
        if (components.size() > 1) {
            slopes.add(covariance() / x.sd() / x.sd());
        }
        return slopes;
    }

    private GridLayout layout(double slope, double reach, Floor floor) {
        DoubleSummaryStatistics u = new DoubleSummaryStatistics();
        DoubleSummaryStatistics w = new DoubleSummaryStatistics();
        double uWidth = Double.POSITIVE_INFINITY;
        double wWidth = Double.POSITIVE_INFINITY;
        for (BivariateGaussian part : components) {
            for (int step = 0; step < OUTLINE_POINTS; step++) {
                double angle = 2 * Math.PI * step / OUTLINE_POINTS;
                double[] outer = part.pointAt(reach, angle);
                double atU = x.scale().coordinate(Math.max(floor.x(), outer[0]));
                u.accept(atU);
                w.accept(y.scale().coordinate(Math.max(floor.y(), outer[1])) - slope * atU);
                double[] inner = part.pointAt(MEASURED_RADIUS, angle);
                double dx = x.scale().jacobian(Math.max(floor.x(), inner[0]));
                double dy = y.scale().jacobian(Math.max(floor.y(), inner[1]));
                uWidth = Math.min(uWidth, part.widthAlong(dx, slope * dy));
                wWidth = Math.min(wWidth, part.widthAlong(0, dy));
            }
        }
        return new GridLayout(
                slope, new AxisExtent(u.getMin(), u.getMax(), uWidth), new AxisExtent(w.getMin(), w.getMax(), wWidth));
    }

    private double[][] values(List<BivariateGaussian> drawn, GridAxis u, GridAxis w, double slope) {
        double[] us = u.points();
        double[] xs = Arrays.stream(us).map(x.scale()::value).toArray();
        double[][] values = new double[w.size()][u.size()];
        double total = 0;
        for (int j = 0; j < w.size(); j++) {
            double atW = w.point(j);
            for (int i = 0; i < us.length; i++) {
                double atY = y.scale().value(atW + slope * us[i]);
                double sum = 0;
                for (BivariateGaussian part : drawn) {
                    sum += part.density(xs[i], atY);
                }
                // Where the sum vanishes, the Jacobian of a sheared logarithm may have overflowed.
                values[j][i] =
                        sum > 0 ? sum * x.scale().jacobian(xs[i]) * y.scale().jacobian(atY) : 0;
                total += values[j][i] * u.step() * u.share(i) * w.step() * w.share(j);
            }
        }
        if (!(total > 0 && Double.isFinite(total))) {
            throw new ArithmeticException(
                    "the density is too large or too small to compute with; rescale the parameters");
        }
        for (double[] row : values) {
            for (int i = 0; i < row.length; i++) {
                row[i] /= total;
            }
        }
        return values;
    }
}
