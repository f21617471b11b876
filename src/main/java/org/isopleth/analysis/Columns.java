package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Numbers;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/**
 * The rows of a run that count, with each column sorted into varying, fixed or unusable.
 *
 * @param varying in the file's order
 * @param bestFit under the names in the files
 */
record Columns(
        RowSelection.Selected selected,
        Map<String, WeightedValues> varying,
        Map<String, Double> fixed,
        Optional<BestFit> bestFit,
        List<String> warnings) {

    static Columns of(Run run, RowSelection selection) {
        RowSelection.Selected selected = selection.apply(run);
        Samples samples = selected.samples();
        List<Optional<WeightedValues>> columns = IntStream.range(
                        0, samples.parameters().size())
                .parallel()
                .mapToObj(index -> WeightedValues.ofFinite(samples.column(index), samples.weights()))
                .toList();
        Map<String, WeightedValues> varying = new LinkedHashMap<>();
        Map<String, Double> fixed = new LinkedHashMap<>(run.fixed());
        List<String> warnings = new ArrayList<>(selected.warnings());
        for (int index = 0; index < columns.size(); index++) {
            String name = samples.parameters().get(index).name();
            fixed.remove(name);
            if (columns.get(index).isEmpty()) {
                warnings.add(name + ": every value is NaN or infinite, so it is left out.");
                continue;
            }
            WeightedValues column = columns.get(index).orElseThrow();
            if (column.missing() > 0) {
                warnings.add(name + ": NaN or infinite in " + Numbers.count(column.missing(), "row")
                        + ". Its results leave them out; the other parameters keep them.");
            }
            if (column.isConstant()) {
                fixed.put(name, column.min() == column.max() ? column.min() : column.mean());
            } else {
                varying.put(name, column);
            }
        }
        Optional<BestFit> bestFit = new BestFitChoice(samples, varying, fixed).choose(run, selection.cool(), warnings);
        return new Columns(
                selected,
                Collections.unmodifiableMap(varying),
                Collections.unmodifiableMap(fixed),
                bestFit,
                List.copyOf(warnings));
    }
}
