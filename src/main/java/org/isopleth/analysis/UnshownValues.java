package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.isopleth.analysis.estimates.Warning;

/** Warns of published values that are not shown, since their names are typed and may be mistyped. */
public final class UnshownValues {
    private UnshownValues() {}

    /** Warns if the dataset has none of the shown names, or has one that nearly matches. */
    public static List<Warning> of(Posterior dataset, List<String> shown) {
        Set<String> own = dataset.published().keySet();
        boolean hasNone = !own.isEmpty() && !shown.isEmpty() && shown.stream().noneMatch(own::contains);
        List<String> sentences = new ArrayList<>();
        if (hasNone) {
            sentences.add("It has none of the parameters that are shown. It has " + String.join(", ", own) + ".");
        }
        for (String name : own) {
            shown.stream()
                    .filter(other -> !shown.contains(name)
                            && !own.contains(other)
                            && key(other).equals(key(name)))
                    .forEach(other -> sentences.add("If its " + name + " is meant to be " + other + ", rename it."));
        }
        return sentences.isEmpty() ? List.of() : List.of(Warning.of(String.join(" ", sentences)));
    }

    /** Names have the same key if they differ only in case, punctuation, or letters that look like digits. */
    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\d]", "")
                .replace('o', '0')
                .replace('l', '1');
    }
}
