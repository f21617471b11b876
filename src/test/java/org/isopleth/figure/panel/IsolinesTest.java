package org.isopleth.figure.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.PathIterator;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.isopleth.drawing.SmoothPath;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class IsolinesTest {
    private static final double[] GRID =
            IntStream.rangeClosed(0, 200).mapToDouble(i -> i / 2.0).toArray();

    private static List<List<Isolines.Section>> trace(DoubleBinaryOperator function, double height) {
        double[][] values = Arrays.stream(GRID)
                .mapToObj(y -> Arrays.stream(GRID)
                        .map(x -> function.applyAsDouble(x, y))
                        .toArray())
                .toArray(double[][]::new);
        return Isolines.trace(GRID, GRID, values, new double[0][], height);
    }

    @Test
    void aSmoothedContourOfAConeIsACircle() {
        var rings = trace((x, y) -> 100 - Math.hypot(x - 50, y - 45), 70);
        assertThat(rings).hasSize(1);
        assertThat(rings.get(0)).hasSize(1);
        double[] point = new double[6];
        int checked = 0;
        PathIterator path = SmoothPath.through(rings.get(0).get(0).points()).getPathIterator(null, 0.001);
        for (; !path.isDone(); path.next(), checked++) {
            path.currentSegment(point);
            assertThat(Math.hypot(point[0] - 50, point[1] - 45)).isCloseTo(30, within(0.02));
        }
        assertThat(checked).isGreaterThan(200);
    }

    @Test
    void aRegionAtABoundClosesExactlyAlongIt() {
        var ring = trace((x, y) -> 100 - Math.hypot(x, y - 50), 80).get(0);
        List<Coordinate> edge = ring.stream()
                .filter(Isolines.Section::alongEdge)
                .flatMap(stretch -> stretch.points().stream())
                .toList();
        assertThat(edge).allMatch(point -> point.x == 0);
        assertThat(edge.stream().mapToDouble(point -> point.y).summaryStatistics())
                .matches(range -> range.getMin() == 30 && range.getMax() == 70);
    }

    @Test
    void holesAndIslandsAreRingsOfTheirOwn() {
        assertThat(trace((x, y) -> 50 - Math.abs(Math.hypot(x - 50, y - 50) - 30), 45))
                .hasSize(2);
        assertThat(trace((x, y) -> 2 + Math.sin(Math.PI * x / 25) * Math.sin(Math.PI * y / 25), 2.5))
                .hasSize(8);
    }

    @Test
    void smoothingKeepsCorners() {
        var corner =
                List.of(new Coordinate(0, 0), new Coordinate(50, 0), new Coordinate(50, 50), new Coordinate(51, 52));
        assertThat(SmoothPath.through(corner).getBounds2D().getMinY()).isZero();
        assertThat(SmoothPath.through(corner).getBounds2D().getMaxX()).isEqualTo(51);
    }

    @Test
    void anOutlineStopsAtAPriorEdgeWhateverTheHeight() {
        double step = GRID[1] - GRID[0];
        double edge = GRID[GRID.length / 2] + 0.3 * step;
        double[][] shares = new double[GRID.length][];
        Arrays.setAll(
                shares,
                j -> Arrays.stream(GRID)
                        .map(x -> Math.max(0, Math.min(1, 0.5 + (edge - x) / step)))
                        .toArray());
        for (double height : new double[] {0.01, 0.9}) {
            double farthest = Isolines.trace(GRID, GRID, shares, shares, height).get(0).stream()
                    .flatMap(stretch -> stretch.points().stream())
                    .mapToDouble(point -> point.x)
                    .max()
                    .orElseThrow();
            assertThat(farthest).isCloseTo(edge, within(0.1 * step));
        }
    }
}
