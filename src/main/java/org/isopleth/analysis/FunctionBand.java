package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.isopleth.core.Numbers;
import org.isopleth.samples.WeightedValues;

/**
 * The weighted median and equal-tail limits of a function of the parameters, at each value of its variable. They hold
 * point by point, and not for the whole curve.
 *
 * @param levels the probabilities of the bands
 */
public record FunctionBand(String variable, List<Double> levels, List<Point> points) {
    /**
     * The distribution of the function at one value of the variable, over the rows in which it is finite. All its
     * numbers are NaN if there are none.
     *
     * @param quantiles the median, and then the lower and the upper limit at each level
     * @param examples the values in the rows that are drawn as sample curves
     * @param shareLeftOut the share of the weight that is in the rows left out
     */
    public record Point(
            double x, double mean, double[] quantiles, double[] examples, int rowsLeftOut, double shareLeftOut) {
        static Point of(double x, double[] values, double[] weights, List<Double> levels, int[] exampleRows) {
            double[] fractions = DoubleStream.concat(
                            DoubleStream.of(0.5),
                            levels.stream().flatMapToDouble(level -> DoubleStream.of((1 - level) / 2, (1 + level) / 2)))
                    .toArray();
            double[] examples =
                    Arrays.stream(exampleRows).mapToDouble(row -> values[row]).toArray();
            Optional<WeightedValues> found = WeightedValues.ofFinite(values, weights);
            if (found.isEmpty()) {
                Arrays.fill(fractions, Double.NaN);
                return new Point(x, Double.NaN, fractions, examples, values.length, 1);
            }
            WeightedValues finite = found.orElseThrow();
            double lost = 0;
            for (int row = 0; finite.missing() > 0 && row < values.length; row++) {
                lost += Double.isFinite(values[row]) ? 0 : weights[row];
            }
            return new Point(
                    x,
                    finite.mean(),
                    finite.quantiles(fractions),
                    examples,
                    finite.missing(),
                    lost / (lost + finite.total()));
        }
    }

    public double[] each(ToDoubleFunction<Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    public double[] x() {
        return each(Point::x);
    }

    public double[] median() {
        return each(point -> point.quantiles[0]);
    }

    /** Returns the lower edge of the band at a level, which is given by its index. */
    public double[] lower(int level) {
        return each(point -> point.quantiles[1 + 2 * level]);
    }

    public double[] upper(int level) {
        return each(point -> point.quantiles[2 + 2 * level]);
    }

    /** Returns the function in some rows, which are drawn in proportion to their weights. */
    public List<double[]> sampleCurves() {
        List<double[]> curves = new ArrayList<>();
        for (int index = 0; index < points.get(0).examples.length; index++) {
            int curve = index;
            curves.add(each(point -> point.examples[curve]));
        }
        return curves;
    }

    /** Says where rows were left out for having no finite value, or is empty if none was. */
    public Optional<String> omissions() {
        List<Point> partial = points.stream()
                .filter(point -> point.rowsLeftOut > 0 && !Double.isNaN(point.mean))
                .toList();
        List<Point> empty =
                points.stream().filter(point -> Double.isNaN(point.mean)).toList();
        List<String> sentences = new ArrayList<>();
        partial.stream()
                .max(Comparator.comparingDouble(Point::shareLeftOut))
                .ifPresent(worst -> sentences.add("The function has no finite value in up to "
                        + Numbers.count(worst.rowsLeftOut, "row") + " (" + Numbers.percent(worst.shareLeftOut, 2)
                        + " of the weight) " + placeOf(partial) + ". There, the band uses only the other rows."));
        if (!empty.isEmpty()) {
            sentences.add(
                    "The function has no finite value in any row " + placeOf(empty) + ", so it has no band there.");
        }
        return Optional.of(String.join(" ", sentences)).filter(text -> !text.isEmpty());
    }

    private String placeOf(List<Point> some) {
        String first = variable + " = " + Numbers.brief(some.get(0).x, 4);
        return some.size() == 1
                ? "at " + first
                : "at " + Numbers.count(some.size(), "point") + " from " + first + " to "
                        + Numbers.brief(some.get(some.size() - 1).x, 4);
    }
}
