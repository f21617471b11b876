package org.isopleth.figure.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isopleth.analysis.estimates.BoxSelection;
import org.isopleth.core.Numbers;
import org.isopleth.formula.Formula;
import org.isopleth.samples.Bounds;
import org.isopleth.spec.OpenedSpec;

/**
 * The samples of one run that the figure's brush selects.
 *
 * @param dataset its index in the spec
 */
public record BrushedSamples(int dataset, String title, BoxSelection selection) {
    /** Returns the brushed samples of each run that is no prior and varies all the brushed parameters. */
    public static List<BrushedSamples> in(OpenedSpec open) {
        Map<String, Bounds> box = open.spec().brush();
        List<BrushedSamples> found = new ArrayList<>();
        for (int index : box.isEmpty() ? List.<Integer>of() : open.results()) {
            open.datasets()
                    .get(index)
                    .sampled()
                    .filter(run -> box.keySet().stream().allMatch(run::varies))
                    .ifPresent(run -> found.add(new BrushedSamples(index, open.titleOf(index), run.select(box))));
        }
        return found;
    }

    /** Returns the box as the condition of a cut. */
    public static String condition(Map<String, Bounds> box) {
        return box.entrySet().stream()
                .map(side -> (side.getValue().hasLower()
                                ? Numbers.exact(side.getValue().lower()) + " <= "
                                : "")
                        + Formula.quoted(side.getKey())
                        + (side.getValue().hasUpper()
                                ? " <= " + Numbers.exact(side.getValue().upper())
                                : ""))
                .collect(Collectors.joining(" and "));
    }

    public String inWords() {
        return "Selected in " + title + ": " + selection.inWords();
    }
}
