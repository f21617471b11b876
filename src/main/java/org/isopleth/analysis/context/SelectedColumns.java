package org.isopleth.analysis.context;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Samples;
import org.isopleth.samples.StepWeight;
import org.isopleth.samples.WeightedValues;

/**
 * The selected rows of a run, with each column sorted into varying, fixed or unusable.
 *
 * @param varying in the file's order
 * @param cutBounds for each of those, the edges that cuts have made
 * @param bestFit under the names in the files
 */
public record SelectedColumns(
        EditedRun edited,
        StepWeight stepWeight,
        Map<String, WeightedValues> varying,
        Map<String, Bounds> cutBounds,
        Map<String, Double> fixed,
        Optional<BestFit> bestFit,
        List<String> warnings) {
    static SelectedColumns of(EditedRun edited, double cool) {
        Samples samples = edited.selected().samples();
        List<Optional<WeightedValues>> columns = ParallelTasks.map(
                samples.sharedColumns(), values -> WeightedValues.ofFinite(values, samples.weights()));
        Map<String, WeightedValues> varying = new LinkedHashMap<>();
        Map<String, Bounds> cutBounds = new HashMap<>();
        Map<String, Double> fixed = new LinkedHashMap<>(edited.run().fixed());
        List<String> warnings = new ArrayList<>(edited.selected().warnings());
        for (int index = 0; index < columns.size(); index++) {
            String name = samples.parameters().get(index).name();
            fixed.remove(name);
            if (samples.parameters().get(index).bookkeeping()) {
                columns.get(index)
                        .filter(column -> !column.isConstant())
                        .ifPresent(column -> varying.put(name, column));
                continue;
            }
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
                cutBounds.put(name, edited.cuts().bounds(name, column));
            }
        }
        Optional<BestFit> bestFit = new BestFitChoice(samples, varying, fixed).choose(edited.run(), cool, warnings);
        return new SelectedColumns(
                edited,
                StepWeight.of(samples.weights(), edited.selected().weightUnit()),
                Collections.unmodifiableMap(varying),
                cutBounds,
                Collections.unmodifiableMap(fixed),
                bestFit,
                List.copyOf(warnings));
    }
}
