package org.isopleth.figure.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.density.GridAxis;
import org.isopleth.density.repair.Patch;
import org.isopleth.density.repair.PatchedDensity;
import org.isopleth.figure.panel.Isolines.Section;
import org.isopleth.samples.Bounds;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Traces a repaired density. Each patch is traced on its own grid and mapped to the plane, and outlines that overlap are
 * united. An island or a hole that stands for only a few samples is left out.
 */
record PatchOutlines(PatchedDensity density) {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    /** A ring is left out if its area times its height is less than this many samples, and than this probability. */
    private static final double MIN_SAMPLES = 6;

    private static final double MIN_PROBABILITY = 0.004;

    /** A straight side is halved until its middle is this close to the true outline, in cells across the ridge. */
    private static final double MAX_SAG = 0.3;

    private static final int MAX_HALVINGS = 5;

    /**
     * Returns the rings at each height.
     *
     * @param errors the standard deviations of sampling noise to add to the density
     */
    List<List<List<Section>>> at(double[] heights, double errors) {
        double lowest = Arrays.stream(heights).min().orElse(0);
        List<GridTracer> tracers = new ArrayList<>();
        for (Patch patch : density.patches()) {
            tracers.add(new GridTracer(patch.grid(), density.heightsOn(tracers.size(), lowest, errors)));
        }
        return Arrays.stream(heights).mapToObj(height -> rings(tracers, height)).toList();
    }

    private List<List<Section>> rings(List<GridTracer> tracers, double height) {
        List<List<List<Section>>> byPatch = new ArrayList<>();
        for (int k = 0; k < tracers.size(); k++) {
            Patch patch = density.patches().get(k);
            byPatch.add(tracers.get(k).rings(height).stream()
                    .map(ring -> ring.stream()
                            .map(section -> inPlane(section, patch))
                            .toList())
                    .toList());
        }
        List<List<Section>> rings = overlap(byPatch)
                ? united(byPatch)
                : byPatch.stream().flatMap(List::stream).toList();
        double largest = rings.stream().mapToDouble(PatchOutlines::area).max().orElse(0);
        double least = Math.min(MIN_PROBABILITY, MIN_SAMPLES / density.effectiveSamples()) / height;
        return rings.stream()
                .filter(ring -> area(ring) >= Math.min(least, largest) || holdsAPeak(ring, height, least))
                .toList();
    }

    /** A small ring about a narrow peak holds far more probability than its area times its height. */
    private boolean holdsAPeak(List<Section> ring, double height, double least) {
        Geometry inside = polygon(ring);
        if (inside.isEmpty()) {
            return false;
        }
        Coordinate point = inside.getInteriorPoint().getCoordinate();
        // The mean over a Gaussian peak's part above a height is the logarithmic mean of that height and the top.
        double ratio = density.at(point.x, point.y) / height;
        return ratio > 2 && area(ring) * (ratio - 1) / Math.log(ratio) >= least;
    }

    private static Section inPlane(Section section, Patch patch) {
        List<Coordinate> points = section.points();
        if (patch.map().isIdentity()) {
            return new Section(new PackedPoints(points), section.alongEdge());
        }
        List<Coordinate> mapped = new ArrayList<>();
        mapped.add(patch.map().toPlane(points.get(0).x, points.get(0).y));
        for (int k = 1; k < points.size(); k++) {
            Coordinate to = points.get(k);
            addSide(mapped, patch, points.get(k - 1), to, patch.map().toPlane(to.x, to.y), MAX_HALVINGS);
        }
        return new Section(new PackedPoints(mapped), section.alongEdge());
    }

    /** Adds a side, in enough pieces to follow the curve of a thin ridge. */
    private static void addSide(
            List<Coordinate> mapped, Patch patch, Coordinate from, Coordinate to, Coordinate end, int halvings) {
        Coordinate start = mapped.get(mapped.size() - 1);
        Coordinate middle = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
        GridAxis across = patch.grid().y();
        double straight = patch.map().toGrid((start.x + end.x) / 2, (start.y + end.y) / 2).y;
        if (halvings > 0 && Math.abs(across.positionOf(straight) - across.positionOf(middle.y)) > MAX_SAG) {
            addSide(mapped, patch, from, middle, patch.map().toPlane(middle.x, middle.y), halvings - 1);
            addSide(mapped, patch, middle, to, end, halvings - 1);
        } else {
            mapped.add(end);
        }
    }

    private static boolean overlap(List<List<List<Section>>> byPatch) {
        List<Envelope> boxes = new ArrayList<>();
        for (List<List<Section>> rings : byPatch) {
            Envelope box = new Envelope();
            rings.stream()
                    .flatMap(List::stream)
                    .forEach(section -> section.points().forEach(box::expandToInclude));
            if (boxes.stream().anyMatch(box::intersects)) {
                return true;
            }
            boxes.add(box);
        }
        return false;
    }

    private List<List<Section>> united(List<List<List<Section>>> byPatch) {
        List<Geometry> regions = new ArrayList<>();
        for (List<List<Section>> rings : byPatch) {
            if (!rings.isEmpty()) {
                regions.add(region(rings));
            }
        }
        Geometry union = areas(OverlayNGRobust.union(regions, GEOMETRY));
        List<List<Section>> rings = new ArrayList<>();
        for (int k = 0; k < union.getNumGeometries(); k++) {
            Polygon polygon = (Polygon) union.getGeometryN(k);
            rings.add(sections(polygon.getExteriorRing()));
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                rings.add(sections(polygon.getInteriorRingN(hole)));
            }
        }
        return rings.stream().filter(ring -> !ring.isEmpty()).toList();
    }

    /** Returns what lies within an odd number of the rings. */
    private static Geometry region(List<List<Section>> rings) {
        int half = rings.size() / 2;
        return half == 0
                ? polygon(rings.get(0))
                : areas(OverlayNGRobust.overlay(
                        region(rings.subList(0, half)),
                        region(rings.subList(half, rings.size())),
                        OverlayNG.SYMDIFFERENCE));
    }

    /** Leaves out the lines and points to which slivers can collapse. */
    private static Geometry areas(Geometry geometry) {
        return GEOMETRY.createMultiPolygon(GeometryFactory.toPolygonArray(PolygonExtracter.getPolygons(geometry)));
    }

    private static Geometry polygon(List<Section> ring) {
        Coordinate[] corners = corners(ring);
        if (corners.length < 4) {
            return GEOMETRY.createPolygon();
        }
        Polygon polygon = GEOMETRY.createPolygon(corners);
        return polygon.isValid() ? polygon : areas(GeometryFixer.fix(polygon));
    }

    private static Coordinate[] corners(List<Section> ring) {
        CoordinateList corners = new CoordinateList();
        ring.forEach(section -> section.points().forEach(point -> corners.add(point, false)));
        corners.closeRing();
        return corners.toCoordinateArray();
    }

    private static double area(List<Section> ring) {
        return Area.ofRing(corners(ring));
    }

    /** Divides a united ring into the parts that run along a bound, and those that do not. */
    private List<Section> sections(LineString ring) {
        Coordinate[] points = ring.getCoordinates();
        List<Section> sections = new ArrayList<>();
        for (int from = 0, to = 1; to < points.length; from = to++) {
            boolean alongBound = isAlongBound(points[from], points[to]);
            while (to + 1 < points.length && isAlongBound(points[to], points[to + 1]) == alongBound) {
                to++;
            }
            sections.add(new Section(new PackedPoints(Arrays.asList(points).subList(from, to + 1)), alongBound));
        }
        return sections;
    }

    private boolean isAlongBound(Coordinate a, Coordinate b) {
        return isAlong(density.x(), a.x, b.x) || isAlong(density.y(), a.y, b.y);
    }

    private static boolean isAlong(Bounds bounds, double a, double b) {
        return Math.max(a, b) <= bounds.lower() || Math.min(a, b) >= bounds.upper();
    }
}
