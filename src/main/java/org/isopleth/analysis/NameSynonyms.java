package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the sets of names that mean one quantity, according to the renames of several datasets. */
final class NameSynonyms {
    private NameSynonyms() {}

    /**
     * Returns the sets. Each has the names that datasets use first, in the datasets' order. A set that would hold two
     * parameters of one dataset is ambiguous, and is left out.
     */
    static List<Set<String>> among(List<Map<String, List<String>>> datasets) {
        Map<String, List<String>> links = links(datasets);
        Set<String> inOrder = new LinkedHashSet<>();
        datasets.forEach(dataset -> inOrder.addAll(dataset.keySet()));
        inOrder.addAll(links.keySet());
        Map<String, Set<String>> setOf = new HashMap<>();
        List<Set<String>> sets = new ArrayList<>();
        for (String name : inOrder) {
            Set<String> set = setOf.get(name);
            if (set != null) {
                set.add(name);
            } else if (links.containsKey(name)) {
                Set<String> started = new LinkedHashSet<>(List.of(name));
                reachedFrom(name, links).forEach(reached -> setOf.put(reached, started));
                sets.add(started);
            }
        }
        sets.removeIf(set -> datasets.stream()
                .anyMatch(dataset -> set.stream().filter(dataset::containsKey).count() > 1));
        return sets;
    }

    /** Two names that one dataset uses side by side are two quantities, whatever another says of them. */
    private static Map<String, List<String>> links(List<Map<String, List<String>>> datasets) {
        Map<String, List<String>> links = new LinkedHashMap<>();
        for (Map<String, List<String>> dataset : datasets) {
            dataset.forEach((name, renames) -> {
                for (String other : renames) {
                    if (datasets.stream().noneMatch(any -> any.containsKey(name) && any.containsKey(other))) {
                        links.computeIfAbsent(name, unused -> new ArrayList<>()).add(other);
                        links.computeIfAbsent(other, unused -> new ArrayList<>())
                                .add(name);
                    }
                }
            });
        }
        return links;
    }

    private static Set<String> reachedFrom(String start, Map<String, List<String>> links) {
        Set<String> reached = new HashSet<>(List.of(start));
        List<String> waiting = new ArrayList<>(reached);
        while (!waiting.isEmpty()) {
            for (String next : links.getOrDefault(waiting.remove(waiting.size() - 1), List.of())) {
                if (reached.add(next)) {
                    waiting.add(next);
                }
            }
        }
        return reached;
    }
}
