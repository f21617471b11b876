package org.isopleth.samples;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;

/** Matches names such as {@code theta[*]} and {@code chi2_*}, in which a star stands for any characters, or none. */
public final class NamePatterns {
    private static final int MAX_LISTED_NAMES = 30;

    private NamePatterns() {}

    public static boolean isPattern(String name) {
        return name.indexOf('*') >= 0;
    }

    /** Takes a time in proportion to the lengths, however many stars there are. */
    public static boolean matches(String pattern, String name) {
        String[] parts = pattern.split("\\*", -1);
        if (parts.length == 1 || !name.startsWith(parts[0])) {
            return name.equals(pattern);
        }
        int from = parts[0].length();
        for (int k = 1; k < parts.length - 1; k++) {
            int found = name.indexOf(parts[k], from);
            if (found < 0) {
                return false;
            }
            from = found + parts[k].length();
        }
        String last = parts[parts.length - 1];
        return name.length() - last.length() >= from && name.endsWith(last);
    }

    /**
     * Returns the names with each pattern replaced by all that it matches. A pattern that matches none is refused.
     *
     * @param listed the names that a pattern may match, in their order
     * @param literal all names that stand for themselves, even if they have a star
     */
    public static List<String> expand(List<String> names, Collection<String> listed, Set<String> literal) {
        if (names.stream().noneMatch(NamePatterns::isPattern)) {
            return names;
        }
        Set<String> expanded = new LinkedHashSet<>();
        for (String name : names) {
            List<String> matched = isPattern(name) && !literal.contains(name)
                    ? listed.stream().filter(each -> matches(name, each)).toList()
                    : List.of(name);
            if (matched.isEmpty()) {
                throw new BadInputException("No parameter matches " + name + ". There are "
                        + listed.stream().limit(MAX_LISTED_NAMES).collect(Collectors.joining(", "))
                        + (listed.size() > MAX_LISTED_NAMES ? ", …" : ""));
            }
            expanded.addAll(matched);
        }
        return List.copyOf(expanded);
    }

    /** Returns the pattern of the array with the most elements among these names, if any has two. Stan writes theta[1] as theta.1. */
    public static Optional<String> largestArray(List<String> names) {
        Map<String, Long> sizes = names.stream()
                .filter(name -> name.matches(".+\\[[^\\[]+]|[^.]+(\\.\\d+)++"))
                .collect(Collectors.groupingBy(
                        name -> name.endsWith("]")
                                ? name.substring(0, name.lastIndexOf('[')) + "[*]"
                                : name.substring(0, name.indexOf('.')) + ".*",
                        LinkedHashMap::new,
                        Collectors.counting()));
        return sizes.entrySet().stream()
                .filter(array -> array.getValue() > 1)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }
}
