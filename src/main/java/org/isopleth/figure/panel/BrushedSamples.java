package org.isopleth.figure.panel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.context.ParameterMatch;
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

    /** Returns the box as the condition of a cut, under the names that the function gives. */
    public static String condition(Map<String, Bounds> box, UnaryOperator<String> nameOf) {
        return box.entrySet().stream()
                .map(side -> (side.getValue().hasLower()
                                ? Numbers.exact(side.getValue().lower()) + " <= "
                                : "")
                        + Formula.quoted(nameOf.apply(side.getKey()))
                        + (side.getValue().hasUpper()
                                ? " <= " + Numbers.exact(side.getValue().upper())
                                : ""))
                .collect(Collectors.joining(" and "));
    }

    /** Returns the brush as the condition of a cut on one run, which is under its own names and in its stored units. */
    public static String cutOf(OpenedSpec open, int dataset) {
        Posterior run = open.datasets().get(dataset);
        Map<String, Bounds> box = new LinkedHashMap<>();
        open.spec().brush().forEach((name, side) -> {
            ParameterMatch match = run.matchOf(name);
            box.put(match.ownName(), new Bounds(match.stored(side.lower()), match.stored(side.upper())));
        });
        return condition(box, name -> name);
    }

    public String inWords() {
        return "Selected in " + title + ": " + selection.inWords();
    }
}
