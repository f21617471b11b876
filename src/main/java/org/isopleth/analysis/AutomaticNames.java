package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.isopleth.analysis.QuantityRecogniser.Meaning;

/** Gives one name to the parameters that are the same known quantity, or whose names differ only in spelling. */
final class AutomaticNames {
    /** In a shorter name, an underscore between letters may matter: m_u is not mu. */
    private static final int LETTERS_OF_A_WORD = 5;

    private final NameRequests requests;
    private final List<Set<String>> namesInUse;
    private final Map<MatchedColumn, String> newNames = new HashMap<>();

    private AutomaticNames(NameRequests requests, List<Set<String>> namesInUse) {
        this.requests = requests;
        this.namesInUse = namesInUse;
    }

    /**
     * Returns the columns in the same order, some under new names.
     *
     * @param namesInUse for each dataset, all the names that it has so far
     */
    static List<MatchedColumn> apply(List<MatchedColumn> columns, List<Set<String>> namesInUse, NameRequests requests) {
        Map<String, List<MatchedColumn>> byName = columns.stream()
                .filter(column -> !column.asStored())
                .collect(Collectors.groupingBy(MatchedColumn::name, LinkedHashMap::new, Collectors.toList()));
        Map<String, List<MatchedColumn>> groups = new LinkedHashMap<>();
        byName.values()
                .forEach(namesakes -> groupOf(namesakes)
                        .ifPresent(group -> groups.computeIfAbsent(group, unused -> new ArrayList<>())
                                .addAll(namesakes)));
        var names = new AutomaticNames(requests, namesInUse);
        groups.values().forEach(names::join);
        return columns.stream()
                .map(column -> column.named(names.newNames.getOrDefault(column, column.name())))
                .toList();
    }

    /** Columns that share a name stay together, and join no others if they disagree on what it means. */
    private static Optional<String> groupOf(List<MatchedColumn> namesakes) {
        List<String> quantities = namesakes.stream()
                .flatMap(column -> column.meaning().stream())
                .map(Meaning::quantity)
                .distinct()
                .toList();
        if (!quantities.isEmpty()) {
            return Optional.of("quantity " + quantities.get(0)).filter(unused -> quantities.size() == 1);
        }
        return namesakes.stream().anyMatch(column -> column.own().hasPlaceholderName())
                ? Optional.empty()
                : spellingOf(namesakes.get(0).name()).map(spelling -> "spelling " + spelling);
    }

    /**
     * Returns the name without the underscores and spaces that cannot matter. A name that samplers use for different
     * things, such as omega_b, has no such form.
     */
    private static Optional<String> spellingOf(String name) {
        String bare = name.replaceFirst("(?i)^cosmological_parameters--", "");
        if (bare.matches("(?is)omega.*") || QuantityTable.linesWith(bare).size() > 1) {
            return Optional.empty();
        }
        String joined = bare.replaceAll("(?<=[A-Za-z])[_ ](?=\\d)", "");
        boolean isWord = bare.chars().filter(Character::isLetter).count() >= LETTERS_OF_A_WORD;
        return Optional.of(isWord ? joined.replaceAll("(?<=[A-Za-z\\d])[_ ](?=[A-Za-z])", "") : joined);
    }

    private void join(List<MatchedColumn> group) {
        Set<String> names = new LinkedHashSet<>();
        group.forEach(column -> names.addAll(List.of(column.name(), column.own().name())));
        List<String> borrowed = askedButAbsent(group);
        names.addAll(borrowed);
        if (names.size() < 2 || requests.keepsApart(names)) {
            return;
        }
        // A dataset for which the user has said what one of these names means is left as the user has it.
        List<MatchedColumn> free = group.stream()
                .filter(column -> names.stream().noneMatch(requests.byHand().get(column.dataset())::containsKey))
                .toList();
        Set<MatchedColumn> isFree = new HashSet<>(free);
        Optional<String> common = borrowed.stream()
                .findFirst()
                .or(() -> group.stream()
                        .filter(column -> isFree.contains(column) || isMatchedByHand(column))
                        .min(Comparator.comparingInt((MatchedColumn column) -> requests.rankOf(column.name()))
                                .thenComparing(column -> column.own().sd() == 0)
                                .thenComparing(column -> column.own().hasPlaceholderName())
                                .thenComparingInt(MatchedColumn::dataset))
                        .map(MatchedColumn::name));
        common.ifPresent(name -> rename(free, name, group));
    }

    private boolean isMatchedByHand(MatchedColumn column) {
        return column.own()
                .name()
                .equals(requests.byHand().get(column.dataset()).get(column.name()));
    }

    /**
     * Returns the figure's names for this quantity that no dataset has, as when the run that had one is removed. A lone
     * dataset takes such a name only if its numbers stay as they are.
     */
    private List<String> askedButAbsent(List<MatchedColumn> group) {
        return group.stream()
                .flatMap(column -> column.meaning().stream())
                .limit(1)
                .flatMap(meaning -> requests.shown().stream()
                        .filter(name -> namesInUse.stream().noneMatch(names -> names.contains(name)))
                        .filter(name -> QuantityRecogniser.ofName(name)
                                .filter(asked -> namesInUse.size() > 1
                                        ? asked.quantity().equals(meaning.quantity())
                                        : asked.equals(meaning))
                                .isPresent()))
                .sorted()
                .toList();
    }

    private void rename(List<MatchedColumn> free, String common, List<MatchedColumn> group) {
        Set<Integer> served = new HashSet<>();
        for (MatchedColumn column : free) {
            // If a dataset has both names, each keeps its own row, unless only one of them is shown.
            boolean sideBySide =
                    namesInUse.stream().anyMatch(names -> names.contains(common) && names.contains(column.name()));
            boolean onlySpelling =
                    group.stream().allMatch(other -> other.meaning().isEmpty());
            boolean implausible = onlySpelling
                    && group.stream()
                            .anyMatch(other -> other.name().equals(common)
                                    && MatchDoubts.differInSize(column.own(), 1, other.own(), 1)
                                    && column.own().scale() == other.own().scale());
            if (!namesInUse.get(column.dataset()).contains(common)
                    && (!sideBySide || requests.shown().contains(common))
                    && !implausible
                    && served.add(column.dataset())) {
                newNames.put(column, common);
            }
        }
    }
}
