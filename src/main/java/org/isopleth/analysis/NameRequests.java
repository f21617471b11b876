package org.isopleth.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a figure says about the names of its parameters.
 *
 * @param byHand for each dataset, a map from the figure's name to its own name; an empty name says that it has no such
 *     parameter
 * @param asStored the indices of the datasets that take no part in matches by meaning or spelling, and are never
 *     converted
 * @param shown the names that the figure shows. Two of these are never joined by meaning or spelling
 * @param marked the names that its marks use
 * @param bounded the names for which it sets the limits of all datasets. Two of these are never joined either
 * @param mentioned the other names that it uses, as for an axis
 */
public record NameRequests(
        List<Map<String, String>> byHand,
        Set<Integer> asStored,
        Set<String> shown,
        Set<String> marked,
        Set<String> bounded,
        Set<String> mentioned) {

    public static NameRequests of(List<Map<String, String>> byHand, Collection<String> shown) {
        return new NameRequests(byHand, Set.of(), Set.copyOf(shown), Set.of(), Set.of(), Set.of());
    }

    boolean isNamedByHand(String name) {
        return byHand.stream().anyMatch(matches -> matches.containsKey(name));
    }

    /** Returns a rank that is lower for a name which the figure would rather use. */
    int rankOf(String name) {
        if (shown.contains(name)) {
            return 0;
        }
        if (isNamedByHand(name)) {
            return 1;
        }
        return marked.contains(name) || bounded.contains(name) || mentioned.contains(name) ? 2 : 3;
    }

    /** Returns whether the figure treats two of these names as two parameters. */
    boolean keepsApart(Set<String> names) {
        return names.stream().filter(shown::contains).count() > 1
                || names.stream().filter(bounded::contains).count() > 1;
    }
}
