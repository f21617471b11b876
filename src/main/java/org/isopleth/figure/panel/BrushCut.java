package org.isopleth.figure.panel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.latex.Labels;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;

/**
 * The steps that keep just the samples in a figure's brush. Both maps are by the index of a dataset, and have no priors.
 *
 * @param uncut for each run that cannot be cut, a sentence that says why
 */
public record BrushCut(Map<Integer, List<Edit>> steps, Map<Integer, String> uncut) {

    public static BrushCut of(OpenedSpec open) {
        Map<String, Bounds> box = open.spec().brush();
        Map<Integer, List<Edit>> steps = new TreeMap<>();
        Map<Integer, String> uncut = new TreeMap<>();
        for (int index : box.isEmpty() ? List.<Integer>of() : open.results()) {
            String title = Labels.plain(open.titleOf(index));
            Analysis run = open.datasets().get(index).sampled().orElse(null);
            List<String> lacking = box.keySet().stream()
                    .filter(name -> !open.datasets().get(index).varies(name))
                    .toList();
            if (run == null) {
                uncut.put(
                        index,
                        title + " cannot be cut, since "
                                + (open.datasets().get(index).published().isEmpty()
                                        ? "a Gaussian"
                                        : "a published value")
                                + " has no samples.");
            } else if (!lacking.isEmpty()) {
                uncut.put(
                        index, title + " cannot be cut, since it does not vary " + String.join(" or ", lacking) + ".");
            } else if (run.select(box).rows() == 0) {
                uncut.put(index, title + " cannot be cut, since none of its samples would be left.");
            } else {
                steps.put(index, stepsFor(run, box));
            }
        }
        return new BrushCut(Collections.unmodifiableMap(steps), Collections.unmodifiableMap(uncut));
    }

    /**
     * Returns the steps for one run, under its own names and in its stored units. A cut compares values as they are
     * stored, so those of a periodic parameter are first wrapped to where the box selected them.
     */
    private static List<Edit> stepsFor(Analysis run, Map<String, Bounds> box) {
        List<Edit> steps = new ArrayList<>();
        Map<String, Bounds> stored = new LinkedHashMap<>();
        box.forEach((name, side) -> {
            ParameterMatch match = run.matchOf(name);
            stored.put(match.ownName(), new Bounds(match.stored(side.lower()), match.stored(side.upper())));
            Parameter parameter = run.parameter(name);
            if (parameter.periodic()) {
                Bounds turn = parameter.turnHolding(side);
                WeightedValues column = run.column(name);
                if (column.min() < turn.lower() || column.max() >= turn.upper()) {
                    String ends =
                            Numbers.exact(match.stored(turn.lower())) + " " + Numbers.exact(match.stored(turn.upper()));
                    steps.add(new Edit(Edit.Kind.WRAP, Map.of(Edit.NAME, match.ownName(), Edit.PERIOD, ends)));
                }
            }
        });
        steps.add(new Edit(Edit.Kind.CUT, Map.of(Edit.CONDITION, BrushedSamples.condition(stored))));
        return List.copyOf(steps);
    }

    /** Returns the spec with the steps in place of its brush. The runs that cannot be cut stay whole. */
    public FigureSpec appliedTo(FigureSpec spec) {
        FigureSpec changed = spec.withBrush(Map.of());
        for (Map.Entry<Integer, List<Edit>> run : steps.entrySet()) {
            for (Edit step : run.getValue()) {
                changed = changed.withDataset(run.getKey(), dataset -> dataset.withEdit(step));
            }
        }
        return changed;
    }

    /** Does the same, but removes the runs that cannot be cut. */
    public FigureSpec appliedWithoutUncut(FigureSpec spec) {
        List<DatasetSpec> all = appliedTo(spec).withColorsKept().datasets();
        List<DatasetSpec> kept = new ArrayList<>();
        for (int index = 0; index < all.size(); index++) {
            if (!uncut.containsKey(index)) {
                kept.add(all.get(index));
            }
        }
        return spec.withBrush(Map.of()).withDatasets(kept);
    }
}
