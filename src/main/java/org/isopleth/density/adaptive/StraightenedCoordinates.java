package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.List;
import org.isopleth.numerics.SkylineMatrix;

/**
 * Coordinates in which the samples are nearly uncorrelated and of even width. One axis stays as it is. The other has a
 * quadratic in the first subtracted, and is divided by a scale that changes along the first. That straightens a
 * degeneracy and evens out a funnel.
 *
 * @param swapped whether y is the axis that stays
 */
record StraightenedCoordinates(boolean swapped, double[] middle, double[] logScale) {
    /**
     * The gain in log-likelihood that a bend must bring, for each sample and in all. A slight bend is left to the
     * spline.
     */
    private static final double GAIN_EACH = 0.01;

    private static final double GAIN_IN_ALL = 10;
    /**
     * Residuals are taken to follow Student's t with this many degrees of freedom, so that a long tail bends nothing.
     */
    private static final double DEGREES_OF_FREEDOM = 5;

    private static final int ROUNDS = 6;

    static StraightenedCoordinates of(CountedCells cells) {
        if (!cells.isPlane() || cells.wraps()) {
            return new StraightenedCoordinates(false, new double[1], new double[1]);
        }
        List<StraightenedCoordinates> straight = List.of(fitted(cells, false, 2, 1), fitted(cells, true, 2, 1));
        StraightenedCoordinates best = straight.get(0);
        double toBeat = GAIN_EACH * cells.total() + GAIN_IN_ALL;
        for (StraightenedCoordinates plain : straight) {
            StraightenedCoordinates bent = fitted(cells, plain.swapped, 3, 2);
            double gain = bent.logLikelihood(cells) - plain.logLikelihood(cells);
            if (gain > toBeat) {
                best = bent;
                toBeat = gain;
            }
        }
        return best;
    }

    private static StraightenedCoordinates fitted(
            CountedCells cells, boolean swapped, int middleTerms, int scaleTerms) {
        StraightenedCoordinates coordinates =
                new StraightenedCoordinates(swapped, new double[middleTerms], new double[scaleTerms]);
        for (int round = 0; round < ROUNDS; round++) {
            coordinates = coordinates.improved(cells);
        }
        return coordinates;
    }

    /** Does one step of Fisher scoring. */
    private StraightenedCoordinates improved(CountedCells cells) {
        Regression ofMiddle = new Regression(middle.length);
        Regression ofScale = new Regression(logScale.length);
        for (int cell = 0; cell < cells.size(); cell++) {
            double count = cells.counts()[cell];
            if (count > 0) {
                double along = along(cells.x()[cell], cells.y()[cell]);
                double scale = Math.exp(logScaleAt(along));
                double residual = ((swapped ? cells.x() : cells.y())[cell] - middleAt(along)) / scale;
                double trust = (DEGREES_OF_FREEDOM + 1) / (DEGREES_OF_FREEDOM + residual * residual);
                ofMiddle.add(along, residual * scale, count * trust / (scale * scale));
                ofScale.add(
                        saturated(along),
                        (trust * residual * residual - 1) * (DEGREES_OF_FREEDOM + 3) / (2 * DEGREES_OF_FREEDOM),
                        count);
            }
        }
        return new StraightenedCoordinates(swapped, ofMiddle.addedTo(middle), ofScale.addedTo(logScale));
    }

    /** A weighted least-squares polynomial. */
    private record Regression(SkylineMatrix squares, double[] sums) {
        Regression(int terms) {
            this(new SkylineMatrix(terms), new double[terms]);
        }

        void add(double at, double value, double weight) {
            double outer = weight;
            for (int i = 0; i < sums.length; i++, outer *= at) {
                sums[i] += outer * value;
                double inner = outer;
                for (int j = 0; j <= i; j++, inner *= at) {
                    squares.add(i, j, inner);
                }
            }
        }

        double[] addedTo(double[] coefficients) {
            double[] solution = squares.factorise().solve(sums);
            Arrays.setAll(solution, i -> coefficients[i] + solution[i]);
            return solution;
        }
    }

    private double logLikelihood(CountedCells cells) {
        double sum = 0;
        for (int cell = 0; cell < cells.size(); cell++) {
            if (cells.counts()[cell] == 0) {
                continue;
            }
            double residual = across(cells.x()[cell], cells.y()[cell]);
            sum -= cells.counts()[cell]
                    * (logScaleAt(along(cells.x()[cell], cells.y()[cell]))
                            + (DEGREES_OF_FREEDOM + 1) / 2 * Math.log(1 + residual * residual / DEGREES_OF_FREEDOM));
        }
        return sum;
    }

    double along(double x, double y) {
        return swapped ? y : x;
    }

    double across(double x, double y) {
        double along = along(x, y);
        return ((swapped ? x : y) - middleAt(along)) * Math.exp(-logScaleAt(along));
    }

    double middleAt(double along) {
        return polynomial(middle, along);
    }

    double logScaleAt(double along) {
        return polynomial(logScale, saturated(along));
    }

    /** Limits the coordinate smoothly to ±3, so that the scale does not run away in the tails. */
    private static double saturated(double along) {
        return along / Math.sqrt(1 + along * along / 9);
    }

    private static double polynomial(double[] coefficients, double at) {
        double sum = 0;
        for (int power = coefficients.length - 1; power >= 0; power--) {
            sum = sum * at + coefficients[power];
        }
        return sum;
    }
}
