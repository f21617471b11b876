package org.isopleth.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.isopleth.analysis.Analysis;
import org.isopleth.figure.panel.Contour;
import org.isopleth.figure.panel.Isolines;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.Limit;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;

/**
 * A distribution that one kernel cannot draw. It is given by a transform of three unit Gaussians, so an estimate can be
 * judged by fresh draws.
 *
 * @param rings the most rings that a true contour has
 * @param density the true density of a single parameter; unused for a pair
 */
record HardShape(String name, List<Parameter> parameters, Transform transform, int rings, DoubleUnaryOperator density) {
    static final int VARIATES = 3;

    private static final int FRESH = 40_000;

    /** Makes a point from two unit Gaussians and a uniform number. */
    interface Transform {
        double[] apply(double a, double b, double u);
    }

    /** A contour as it is drawn: the probability inside, and its rings. */
    record Outline(double probability, int rings) {}

    static double uniform(double gaussian) {
        return Erf.erfc(-gaussian / Math.sqrt(2)) / 2;
    }

    double[] from(double[] z) {
        return Arrays.copyOf(transform.apply(z[0], z[1], uniform(z[2])), 2);
    }

    private List<double[]> fresh() {
        Random random = new Random(1);
        List<double[]> points = new ArrayList<>();
        while (points.size() < FRESH) {
            points.add(from(new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()}));
        }
        return points;
    }

    List<Outline> outlines(Analysis analysis, List<Double> levels) {
        DensitySurface surface = analysis.surface("x", "y");
        List<double[]> fresh = fresh();
        List<Outline> outlines = new ArrayList<>();
        for (List<List<Isolines.Section>> rings : Contour.trace(surface, surface.heights(levels))) {
            boolean[] inside = new boolean[FRESH];
            for (List<Isolines.Section> ring : rings) {
                CoordinateList corners = new CoordinateList();
                ring.forEach(section -> section.points().forEach(point -> corners.add(point, true)));
                corners.closeRing();
                var locator =
                        new IndexedPointInAreaLocator(new GeometryFactory().createPolygon(corners.toCoordinateArray()));
                for (int k = 0; k < FRESH; k++) {
                    inside[k] ^= locator.locate(new Coordinate(fresh.get(k)[0], fresh.get(k)[1])) != Location.EXTERIOR;
                }
            }
            int count = 0;
            for (boolean each : inside) {
                count += each ? 1 : 0;
            }
            outlines.add(new Outline((double) count / FRESH, rings.size()));
        }
        return outlines;
    }

    /** Returns ∫|f̂ − f|, which is twice the probability that the estimate lacks where it is too low. */
    double distance(Density1D curve) {
        return 2
                * fresh().stream()
                        .mapToDouble(point -> Math.max(0, 1 - curve.at(point[0]) / density.applyAsDouble(point[0])))
                        .average()
                        .orElseThrow();
    }

    double probability(Limit limit) {
        Parameter x = parameters.get(0);
        double period = x.periodic() ? x.bounds().width() : 0;
        return fresh().stream()
                        .filter(point -> limit.pieces().isEmpty()
                                || limit.pieces().stream()
                                        .anyMatch(piece -> List.of(-period, 0.0, period).stream()
                                                .anyMatch(shift -> point[0] + shift >= piece.lower()
                                                        && point[0] + shift <= piece.upper())))
                        .count()
                / (double) FRESH;
    }

    @Override
    public String toString() {
        return name;
    }
}
