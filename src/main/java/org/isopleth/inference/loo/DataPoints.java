package org.isopleth.inference.loo;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PointwiseColumns;
import org.isopleth.samples.Samples;

/** Finds the columns of a run that hold the log-likelihood of one data point each. */
public final class DataPoints {
    /**
     * One data point.
     *
     * @param array the name of its array, as the user knows it
     * @param index such as {@code [3]}, or {@code [Choate]} if the file has coordinates
     * @param isObserved whether the array is named for the observed variable, as in ArviZ, and not for what it holds
     */
    public record Point(int column, String array, String index, boolean isObserved) {
        public String name() {
            return array + index;
        }
    }

    private DataPoints() {}

    /**
     * Returns the points of the arrays that are named. With no names, they are those of ArviZ's group, or else those of the
     * first array that has a usual name. The list is empty if there are none.
     */
    public static List<Point> in(Samples samples, List<String> arrays) {
        if (!arrays.isEmpty()) {
            List<Point> ofGroup = matching(samples, point -> point.isObserved && arrays.contains(point.array));
            return ofGroup.isEmpty() ? matching(samples, point -> arrays.contains(point.array)) : ofGroup;
        }
        List<Point> known = matching(
                samples,
                point -> PointwiseColumns.isPointwise(samples.parameters().get(point.column)));
        if (known.stream().anyMatch(Point::isObserved)) {
            return known.stream().filter(Point::isObserved).toList();
        }
        return PointwiseColumns.USUAL_NAMES.stream()
                .map(name -> known.stream()
                        .filter(point -> point.array.toLowerCase(Locale.ROOT).equals(name))
                        .toList())
                .filter(points -> !points.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static List<Point> matching(Samples samples, Predicate<Point> passes) {
        return IntStream.range(0, samples.parameters().size())
                .mapToObj(column -> pointOf(samples.parameters().get(column), column))
                .filter(passes)
                .toList();
    }

    private static Point pointOf(Parameter parameter, int column) {
        boolean isObserved = PointwiseColumns.isFromGroup(parameter);
        // The last of its other names has its coordinates.
        String name = isObserved && !parameter.renames().isEmpty()
                ? parameter.renames().get(parameter.renames().size() - 1)
                : parameter.name();
        String array = PointwiseColumns.arrayOf(name);
        return new Point(
                column,
                isObserved ? array.substring(Math.min(array.length(), PointwiseColumns.GROUP.length())) : array,
                PointwiseColumns.indexOf(name),
                isObserved);
    }
}
