package org.isopleth.lab;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Erf;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.PriorMask;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;

/**
 * A mixture of Gaussians in x, or in x and y, that may be cut off at bounds. It can be drawn from, and its density is known.
 *
 * @param bounds one for each dimension
 */
public record TargetDistribution(String id, String title, List<Part> parts, List<Bounds> bounds) {

    private static final double ROOT_2 = Math.sqrt(2);

    /** The extent of a grid, in standard deviations. What lies beyond adds nothing to an integrated squared error. */
    private static final double REACH = 5;

    private static final int POINTS_1D = 2001;
    private static final int POINTS_2D = 241;

    /** One Gaussian of the mixture. The weights need not add up to 1. In one dimension, y is ignored. */
    public record Part(double weight, double x, double y, double xSd, double ySd, double correlation) {
        public static Part of(double weight, double mean, double sd) {
            return new Part(weight, mean, 0, sd, 1, 0);
        }

        private double logDensity(double atX) {
            double u = (atX - x) / xSd;
            return StrictMath.log(weight / xSd) - u * u / 2;
        }

        private double density(double atX, double atY) {
            double u = (atX - x) / xSd;
            double v = ((atY - y) / ySd - correlation * u) / thinness();
            return weight * StrictMath.exp(-(u * u + v * v) / 2) / (xSd * ySd * thinness());
        }

        private double thinness() {
            return Math.sqrt(1 - correlation * correlation);
        }

        /** Returns twice the probability below a value, minus 1. */
        private double errorFunction(double atX) {
            return Erf.erf((atX - x) / (ROOT_2 * xSd));
        }
    }

    public static TargetDistribution of1D(String id, String title, Part... parts) {
        return new TargetDistribution(id, title, List.of(parts), List.of(Bounds.NONE));
    }

    public static TargetDistribution of2D(String id, String title, Part... parts) {
        return new TargetDistribution(id, title, List.of(parts), List.of(Bounds.NONE, Bounds.NONE));
    }

    public TargetDistribution within(Bounds... newBounds) {
        return new TargetDistribution(id, title, parts, List.of(newBounds));
    }

    public boolean is2D() {
        return bounds.size() == 2;
    }

    public List<Parameter> parameters() {
        return ToyRuns.parameters(bounds);
    }

    /** Returns the log-density of x, up to a constant and ignoring the bounds. It stays finite far out in the tails. */
    public double logDensity(double x) {
        double highest = Double.NEGATIVE_INFINITY;
        double sum = 0;
        for (Part part : parts) {
            double log = part.logDensity(x);
            sum = log > highest ? 1 + sum * StrictMath.exp(highest - log) : sum + StrictMath.exp(log - highest);
            highest = Math.max(highest, log);
        }
        return highest + StrictMath.log(sum);
    }

    /** Returns the density up to a factor, ignoring the bounds. */
    public double shape(double x, double y) {
        double sum = 0;
        for (Part part : parts) {
            sum += part.density(x, y);
        }
        return sum;
    }

    /** Returns the true density of a target in one dimension. */
    public Density1D curve() {
        return TabulatedDensity.curve(axis(0, POINTS_1D), x -> Math.exp(logDensity(x)));
    }

    public Density2D surface() {
        return TabulatedDensity.surface(axis(0, POINTS_2D), axis(1, POINTS_2D), this::shape, PriorMask.EVERYWHERE);
    }

    private GridAxis axis(int dimension, int points) {
        DoubleSummaryStatistics ends = parts.stream()
                .flatMapToDouble(part -> DoubleStream.of(-REACH, REACH)
                        .map(sds -> dimension == 0 ? part.x + sds * part.xSd : part.y + sds * part.ySd))
                .summaryStatistics();
        Bounds cut = bounds.get(dimension);
        return new GridAxis(
                cut.hasLower() ? cut.lower() : ends.getMin(),
                cut.hasUpper() ? cut.upper() : ends.getMax(),
                points,
                GridAxis.Kind.CONTINUOUS,
                cut.hasLower(),
                cut.hasUpper());
    }

    /** Draws independent samples. A larger draw from the same seed starts with the same ones. */
    public Run draw(int rows, Random random) {
        return draw(rows, random, PriorMask.EVERYWHERE);
    }

    /**
     * Draws samples within a mask. x is drawn by inverse transform, so a cut far out in a tail costs nothing. Any other
     * cut is by rejection.
     */
    public Run draw(int rows, Random random, PriorMask mask) {
        double[] from = parts.stream()
                .mapToDouble(part -> part.errorFunction(bounds.get(0).lower()))
                .toArray();
        double[] to = parts.stream()
                .mapToDouble(part -> part.errorFunction(bounds.get(0).upper()))
                .toArray();
        double[] cumulative = new double[parts.size()];
        Arrays.setAll(cumulative, k -> (k == 0 ? 0 : cumulative[k - 1]) + parts.get(k).weight * (to[k] - from[k]));
        Bounds ofY = is2D() ? bounds.get(1) : Bounds.NONE;
        double[][] columns = new double[2][rows];
        int row = 0;
        while (row < rows) {
            double pick = random.nextDouble() * cumulative[cumulative.length - 1];
            int k = 0;
            while (cumulative[k] < pick) {
                k++;
            }
            Part part = parts.get(k);
            double u = ROOT_2 * Erf.erfInv(from[k] + random.nextDouble() * (to[k] - from[k]));
            double x = part.x + part.xSd * u;
            double y =
                    is2D() ? part.y + part.ySd * (part.correlation * u + part.thinness() * random.nextGaussian()) : 0;
            if (isInside(x, bounds.get(0)) && isInside(y, ofY) && mask.allows(x, y)) {
                columns[0][row] = x;
                columns[1][row++] = y;
            }
        }
        return ToyRuns.independent(title, parameters(), Arrays.copyOf(columns, bounds.size()));
    }

    private static boolean isInside(double value, Bounds cut) {
        return value > cut.lower() && value < cut.upper();
    }
}
