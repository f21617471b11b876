package org.isopleth.inference.nested;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * Compares a figure of repeated runs with its stated error.
 *
 * @param ratio the root mean square of the stated errors, over the scatter
 */
record NestedCalibration(double mean, double scatter, double ratio) {
    static <T> NestedCalibration of(List<T> runs, ToDoubleFunction<T> value, ToDoubleFunction<T> error) {
        double[] values = runs.stream().mapToDouble(value).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double scatter = Math.sqrt(
                Arrays.stream(values).map(each -> Math.pow(each - mean, 2)).sum() / (values.length - 1));
        double stated = Math.sqrt(runs.stream()
                .mapToDouble(error)
                .map(each -> each * each)
                .average()
                .orElseThrow());
        return new NestedCalibration(mean, scatter, stated / scatter);
    }

    String against(double truth) {
        return String.format(Locale.ROOT, "bias %+.3f, scatter %.3f, ratio %.2f", mean - truth, scatter, ratio);
    }
}
