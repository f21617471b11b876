package org.isopleth.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;

/**
 * What matching needs to know of one parameter, varying or fixed: its description, and where its stored values lie.
 *
 * @param sd 0 for a fixed value
 * @param least the least sample; for a Gaussian, its centre
 */
record DatasetColumn(Parameter parameter, double centre, double sd, double least) {

    /** Returns the parameters by name, in the dataset's order. A column with no finite value is left out. */
    static Map<String, DatasetColumn> allOf(Posterior dataset) {
        Map<String, DatasetColumn> columns = new LinkedHashMap<>();
        dataset.parameters().forEach(parameter -> columns.put(parameter.name(), varying(dataset, parameter)));
        dataset.fixed()
                .forEach((name, value) -> columns.put(name, new DatasetColumn(fixed(dataset, name), value, 0, value)));
        return columns;
    }

    private static DatasetColumn varying(Posterior dataset, Parameter parameter) {
        String name = parameter.name();
        if (dataset.sampled().isPresent()) {
            WeightedValues values = dataset.sampled().orElseThrow().column(name);
            return new DatasetColumn(parameter, values.mean(), values.sd(), values.min());
        }
        double median = dataset.quantiles(name, 0.5)[0];
        return new DatasetColumn(parameter, median, Math.sqrt(dataset.covariance(List.of(name))[0][0]), median);
    }

    /** A constant column has a label and a scale, and a value that is only declared has neither. */
    private static Parameter fixed(Posterior dataset, String name) {
        return dataset.sampled()
                .map(Analysis::samples)
                .filter(samples -> samples.indexOf(name) >= 0)
                .map(samples -> samples.parameters().get(samples.indexOf(name)))
                .orElse(Parameter.named(name));
    }

    String name() {
        return parameter.name();
    }

    /** Returns the scale that the files declare, or 1 if they declare none that can be used. */
    double scale() {
        return parameter.scale() > 0 && Double.isFinite(parameter.scale()) ? parameter.scale() : 1;
    }

    /** Returns the root mean square of the values, which changes in proportion to their unit. */
    double size() {
        return Math.hypot(centre, sd);
    }

    /** Returns whether the name only numbers the column, as x0 or param3 does. */
    boolean hasPlaceholderName() {
        return name().matches("(x|p|par|param|col)_?\\d+");
    }
}
