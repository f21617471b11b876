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
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.core.BadInputException;
import org.isopleth.core.UnknownParameter;

/**
 * Matches parameters across datasets, so that one quantity has one name and one unit. The user's matches come first,
 * then equal names, then renames, and then known quantities and spellings. No parameter is dropped, and no two of one
 * dataset are merged.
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
     * What matching does to one dataset.
     *
     * @param newNames by own name, where they differ
     */
    public record Plan(Map<String, String> newNames, List<ParameterMatch> matches) {
        public Posterior appliedTo(Posterior dataset) {
            Posterior renamed = newNames.isEmpty() ? dataset : dataset.renamed(newNames);
            return matches.isEmpty() ? renamed : renamed.matched(matches);
        }

        public String nameOf(String own) {
            return newNames.getOrDefault(own, own);
        }

        private Map<String, String> ownNames() {
            Map<String, String> ownByNew = new LinkedHashMap<>();
            newNames.forEach((own, name) -> ownByNew.put(name, own));
            return Collections.unmodifiableMap(ownByNew);
        }
    }

    /** Matches datasets that have no titles but their names. See {@link NameRequests} for the arguments. */
    public static Matched apply(List<Posterior> datasets, List<Map<String, String>> byHand, Collection<String> shown) {
        return apply(datasets, datasets.stream().map(Posterior::name).toList(), NameRequests.of(byHand, shown));
    }

    /**
     * A dataset in which nothing changes is returned as it is.
     *
     * @param titles in plain text, for the warnings that name another dataset
     */
    public static Matched apply(List<Posterior> datasets, List<String> titles, NameRequests requests) {
        List<Plan> plans = plan(datasets.stream().map(DatasetOutline::of).toList(), titles, requests);
        return new Matched(
                IntStream.range(0, datasets.size())
                        .mapToObj(index -> plans.get(index).appliedTo(datasets.get(index)))
                        .toList(),
                plans.stream().map(Plan::ownNames).toList());
    }

    /** Returns what matching does to each dataset, for datasets that are too many to hold at once. */
    public static List<Plan> plan(List<DatasetOutline> datasets, List<String> titles, NameRequests requests) {
        if (requests.byHand().size() != datasets.size()) {
            throw new IllegalArgumentException("Each dataset needs a map of matches, even an empty one");
        }
        List<Map<String, String>> newNames = declaredNames(datasets, requests);
        List<List<ParameterMatch>> matches = new ArrayList<>();
        datasets.forEach(unused -> matches.add(new ArrayList<>()));
        if (datasets.size() > 1 || !datasets.get(0).present().containsAll(requests.shown())) {
            List<MatchedColumn> columns = AutomaticNames.apply(
                    columnsOf(datasets, newNames, requests), namesInUse(datasets, newNames), requests);
            columns.stream()
                    .filter(column -> !column.hasOwnName())
                    .forEach(column ->
                            newNames.get(column.dataset()).put(column.own().name(), column.name()));
            findMatches(
                    columns,
                    titles,
                    requests,
                    (dataset, match) -> matches.get(dataset).add(match));
        }
        return IntStream.range(0, datasets.size())
                .mapToObj(index -> new Plan(newNames.get(index), matches.get(index)))
                .toList();
    }

    /** Returns each dataset's new names by its own, as the user's matches and the files' renames give them. */
    private static List<Map<String, String>> declaredNames(List<DatasetOutline> datasets, NameRequests requests) {
        List<Map<String, List<String>>> names =
                datasets.stream().map(DatasetOutline::renamesByName).toList();
        Set<String> preferred = new HashSet<>(requests.shown());
        preferred.addAll(requests.marked());
        Set<String> namedByHand = requests.byHand().stream()
                .flatMap(matches -> matches.keySet().stream())
                .collect(Collectors.toSet());
        Map<String, String> common = commonNames(names, preferred, namedByHand);
        Set<String> inUse = new HashSet<>(common.keySet());
        names.forEach(ofOne -> inUse.addAll(ofOne.keySet()));
        return IntStream.range(0, datasets.size())
                .mapToObj(index -> newNames(
                        datasets.get(index), requests.byHand().get(index), common, inUse, "_run" + (index + 1)))
                .toList();
    }

    private static List<Set<String>> namesInUse(List<DatasetOutline> datasets, List<Map<String, String>> newNames) {
        return IntStream.range(0, datasets.size())
                .mapToObj(index -> datasets.get(index).renamesByName().keySet().stream()
                        .map(own -> newNames.get(index).getOrDefault(own, own))
                        .collect(Collectors.toSet()))
                .toList();
    }

    private static List<MatchedColumn> columnsOf(
            List<DatasetOutline> datasets, List<Map<String, String>> newNames, NameRequests requests) {
        List<List<DatasetColumn>> own =
                datasets.stream().map(DatasetOutline::columns).toList();
        var recogniser =
                new QuantityRecogniser(own.stream().flatMap(Collection::stream).toList());
        List<MatchedColumn> columns = new ArrayList<>();
        for (int index = 0; index < datasets.size(); index++) {
            boolean followsClass = datasets.get(index).followsClass();
            for (DatasetColumn column : own.get(index)) {
                columns.add(new MatchedColumn(
                        index,
                        newNames.get(index).getOrDefault(column.name(), column.name()),
                        column,
                        recogniser.of(column, followsClass),
                        requests.asStored().contains(index)));
            }
        }
        return columns;
    }

    /** Passes on the match of each column that is renamed unasked, converted or in doubt, with its dataset's index. */
    private static void findMatches(
            List<MatchedColumn> columns,
            List<String> titles,
            NameRequests requests,
            BiConsumer<Integer, ParameterMatch> found) {
        Set<Integer> withScales = columns.stream()
                .filter(column -> column.own().scale() != 1)
                .map(MatchedColumn::dataset)
                .collect(Collectors.toSet());
        for (List<MatchedColumn> namesakes : columns.stream()
                .collect(Collectors.groupingBy(MatchedColumn::name))
                .values()) {
            var units = new CommonUnits(namesakes, withScales, titles.size() > 1);
            for (MatchedColumn column : namesakes) {
                Map<String, String> byHand = requests.byHand().get(column.dataset());
                boolean automatic = !column.hasOwnName()
                        && !byHand.containsKey(column.name())
                        && !byHand.containsKey(column.own().name());
                double factor = units.factor(column);
                List<String> doubts = MatchDoubts.about(
                        column, units, titles.get(units.reference().dataset()));
                if (automatic || factor != 1 || !doubts.isEmpty()) {
                    found.accept(
                            column.dataset(),
                            new ParameterMatch(column.own().name(), automatic, factor, units.label(), doubts));
                }
            }
        }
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
            DatasetOutline dataset,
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
    private static Map<String, String> manualMatches(DatasetOutline dataset, Map<String, String> byHand) {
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
