package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.core.UnknownParameter;

/**
 * Matches parameters across datasets, so that one quantity has one name. The user's matches come first, then equal
 * names, and then renames. No parameter is dropped, and no two of one dataset are merged.
 */
public final class ParameterMatching {
    private ParameterMatching() {}

    /**
     * The datasets after matching.
     *
     * @param ownNames for each dataset, a map from the figure's name to its own name, where they differ
     */
    public record Matched(List<Posterior> datasets, List<Map<String, String>> ownNames) {}

    /**
     * A dataset in which nothing is renamed is returned as it is.
     *
     * @param byHand for each dataset, a map from the figure's name to its own name; an empty name says that it has no
     *     such parameter
     * @param preferredNames the common name is one of these if it can be, and else the first dataset's
     */
    public static Matched apply(
            List<Posterior> datasets, List<Map<String, String>> byHand, Collection<String> preferredNames) {
        if (byHand.size() != datasets.size()) {
            throw new IllegalArgumentException("Each dataset needs a map of matches, even an empty one");
        }
        List<Map<String, List<String>>> names =
                datasets.stream().map(Posterior::renamesByName).toList();
        Set<String> namedByHand =
                byHand.stream().flatMap(matches -> matches.keySet().stream()).collect(Collectors.toSet());
        Map<String, String> common = commonNames(names, Set.copyOf(preferredNames), namedByHand);
        Set<String> inUse = new HashSet<>(common.keySet());
        names.forEach(ofOne -> inUse.addAll(ofOne.keySet()));
        List<Posterior> renamed = new ArrayList<>();
        List<Map<String, String>> ownNames = new ArrayList<>();
        for (int index = 0; index < datasets.size(); index++) {
            Posterior dataset = datasets.get(index);
            Map<String, String> newByOwn = newNames(dataset, byHand.get(index), common, inUse, "_run" + (index + 1));
            Map<String, String> ownByNew = new LinkedHashMap<>();
            newByOwn.forEach((own, name) -> ownByNew.put(name, own));
            renamed.add(newByOwn.isEmpty() ? dataset : dataset.renamed(newByOwn));
            ownNames.add(Collections.unmodifiableMap(ownByNew));
        }
        return new Matched(List.copyOf(renamed), List.copyOf(ownNames));
    }

    private static Map<String, String> commonNames(
            List<Map<String, List<String>>> names, Set<String> preferred, Set<String> namedByHand) {
        Comparator<String> wantedFirst = Comparator.comparing((String name) -> !preferred.contains(name))
                .thenComparing(name -> !namedByHand.contains(name));
        Map<String, String> common = new HashMap<>();
        for (Set<String> synonyms : NameSynonyms.among(names)) {
            String chosen = synonyms.stream().sorted(wantedFirst).findFirst().orElseThrow();
            synonyms.forEach(name -> common.put(name, chosen));
        }
        return common;
    }

    /**
     * Returns a map from own name to new name, for the names that change. A parameter gets the suffix if one of the
     * user's matches has taken its name.
     */
    private static Map<String, String> newNames(
            Posterior dataset,
            Map<String, String> byHand,
            Map<String, String> common,
            Set<String> inUse,
            String suffix) {
        Map<String, String> manual = manualMatches(dataset, byHand);
        Map<String, String> newByOwn = new LinkedHashMap<>();
        for (String own : dataset.renamesByName().keySet()) {
            String name = manual.get(own);
            if (name == null) {
                String matched = common.getOrDefault(own, own);
                name = byHand.containsKey(matched) ? own : matched;
                if (byHand.containsKey(name)) {
                    name += suffix;
                    while (byHand.containsKey(name) || !inUse.add(name)) {
                        name += "_";
                    }
                }
            }
            if (!name.equals(own)) {
                newByOwn.put(own, name);
            }
        }
        return newByOwn;
    }

    /** Returns the user's matches as a map from own name to the figure's name. */
    private static Map<String, String> manualMatches(Posterior dataset, Map<String, String> byHand) {
        Set<String> known = dataset.renamesByName().keySet();
        Map<String, String> manual = new HashMap<>();
        new TreeMap<>(byHand).forEach((name, own) -> {
            if (own.isEmpty()) {
                return;
            }
            if (!known.contains(own)) {
                throw UnknownParameter.in(dataset.name(), own + " to match with " + name, known);
            }
            String earlier = manual.put(own, name);
            if (earlier != null) {
                throw new BadInputException(own + " in " + dataset.name() + " is matched with both " + earlier + " and "
                        + name + ". Keep one of the two.");
            }
        });
        return manual;
    }
}
