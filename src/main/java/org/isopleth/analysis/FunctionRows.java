package org.isopleth.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.UnknownParameter;
import org.isopleth.edits.Edit;
import org.isopleth.formula.Formula;
import org.isopleth.samples.Samples;
import org.isopleth.summary.gaussian.Mixture;

/** The weighted rows of a dataset in which a function is computed: a run's samples, or points that fill a Gaussian. */
record FunctionRows(double[] weights, Function<String, double[]> columnOf) {
    /** Returns the rows, with a column for each of these names. All must be names that {@link #resolve} leaves. */
    static FunctionRows of(Posterior dataset, List<String> names) {
        if (dataset instanceof MixturePosterior mixture) {
            Mixture.Draws draws = mixture.draws(names);
            return new FunctionRows(draws.weights(), name -> draws.columns()[names.indexOf(name)]);
        }
        Samples samples = dataset.sampled().orElseThrow().samples();
        return new FunctionRows(samples.weights(), name -> {
            int index = samples.indexOf(name);
            return index >= 0
                    ? samples.column(index)
                    : minusLogPosterior(samples).orElseThrow();
        });
    }

    /** Returns what a name stands for: a column under its present name, or the value of a fixed parameter. */
    static Formula resolve(Posterior dataset, String name) {
        Map<String, List<String>> renames = dataset.renamesByName();
        if (!renames.containsKey(name) && name.equals(Edit.MINUS_LOG_POSTERIOR)) {
            if (dataset.sampled()
                    .flatMap(run -> minusLogPosterior(run.samples()))
                    .isEmpty()) {
                throw new BadInputException(dataset.name() + " has no log-posterior");
            }
            return Formula.ofName(name);
        }
        List<String> owners = renames.containsKey(name)
                ? List.of(name)
                : renames.keySet().stream()
                        .filter(each -> renames.getOrDefault(each, List.of()).contains(name))
                        .toList();
        if (owners.size() != 1) {
            throw UnknownParameter.in(dataset.name(), name, renames.keySet());
        }
        Double fixed = dataset.fixed().get(owners.get(0));
        return fixed == null ? Formula.ofName(owners.get(0)) : Formula.ofNumber(fixed);
    }

    /** Returns whether the dataset has a parameter of this name, now or before it was renamed. */
    static boolean knows(Posterior dataset, String name) {
        return dataset.renamesByName().entrySet().stream()
                .flatMap(each -> Stream.concat(Stream.of(each.getKey()), each.getValue().stream()))
                .anyMatch(name::equals);
    }

    /** Files with no log-posterior often have a column of zeros in its place. */
    private static Optional<double[]> minusLogPosterior(Samples samples) {
        return Optional.ofNullable(samples.minusLogPosterior())
                .filter(values -> Arrays.stream(values).anyMatch(value -> value != values[0]));
    }

    /** Picks rows in proportion to their weights, at the multiples of the golden ratio, so that more picks keep the first. */
    int[] picked(int count) {
        double[] below = weights.clone();
        for (int row = 1; row < below.length && count > 0; row++) {
            below[row] += below[row - 1];
        }
        int[] rows = new int[count];
        Arrays.setAll(rows, k -> {
            double mass = (k + 1) * (Math.sqrt(5) - 1) / 2 % 1 * below[below.length - 1];
            int found = Arrays.binarySearch(below, mass);
            return found >= 0 ? found : -found - 1;
        });
        return rows;
    }
}
