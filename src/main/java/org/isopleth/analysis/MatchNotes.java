package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.Numbers;

/** Tells the reader of a figure, a table or a comparison what matching has done to a dataset. */
public final class MatchNotes {
    private MatchNotes() {}

    /** Returns one note on all the automatic matches among these names, and one on each conversion and each doubt. */
    public static List<Warning> of(Posterior dataset, Collection<String> names) {
        List<String> matched = new ArrayList<>();
        List<Warning> notes = new ArrayList<>();
        for (String name : names.stream().filter(dataset::has).distinct().toList()) {
            ParameterMatch match = dataset.matchOf(name);
            if (match.converts()) {
                notes.add(Warning.about(name, "converted to the common unit, as " + source(match) + "."));
            } else if (match.automatic()) {
                matched.add(name + " is its " + match.ownName());
            }
            match.doubts().forEach(doubt -> notes.add(Warning.about(name, doubt)));
        }
        if (!matched.isEmpty()) {
            notes.add(0, Warning.of("Names are matched: " + String.join(", ", matched) + "."));
        }
        return notes;
    }

    /** Returns a phrase such as "its h × 100". */
    public static String source(ParameterMatch match) {
        return "its " + match.ownName() + (match.converts() ? " × " + Numbers.brief(match.factor(), 6) : "");
    }
}
