package org.isopleth.figure.panel;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.locationtech.jts.geom.Coordinate;

/**
 * A list of points stored as plain numbers. As objects, the millions in a server's cache would keep its garbage
 * collector busy.
 */
final class PackedPoints extends AbstractList<Coordinate> implements RandomAccess {
    private final double[] pairs;

    PackedPoints(List<Coordinate> points) {
        pairs = new double[2 * points.size()];
        for (int index = 0; index < points.size(); index++) {
            pairs[2 * index] = points.get(index).x;
            pairs[2 * index + 1] = points.get(index).y;
        }
    }

    @Override
    public Coordinate get(int index) {
        return new Coordinate(pairs[2 * index], pairs[2 * index + 1]);
    }

    @Override
    public int size() {
        return pairs.length / 2;
    }
}
