package org.isopleth.web.ui;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;

/** The published values of one parameter, as a list that a user pastes or edits. */
public record PublishedList(String parameter, List<Entry> entries) {
    public record Entry(String label, String group, String value) {}

    /** Reads a list. The error names each line that is refused, with its cause. */
    public static PublishedList parse(String parameter, String text) {
        PublishedListReader.Reading reading = PublishedListReader.read(parameter, text);
        if (!reading.faults().isEmpty()) {
            throw new BadInputException(String.join("\n", reading.faults()));
        }
        return new PublishedList(parameter, List.copyOf(reading.entries()));
    }

    /** Returns the values that some datasets have for a parameter. */
    public static PublishedList of(String parameter, List<DatasetSpec> datasets) {
        return new PublishedList(
                parameter,
                datasets.stream()
                        .filter(dataset -> dataset.values().containsKey(parameter))
                        .map(dataset -> new Entry(
                                dataset.titleOr("Published"),
                                dataset.group(),
                                dataset.values().getOrDefault(parameter, "")))
                        .toList());
    }

    /** Returns the list as text that reads back as it is. A colon alone ends a group. */
    public String text() {
        StringBuilder text = new StringBuilder();
        String group = "";
        for (Entry entry : entries) {
            if (!entry.group.equals(group)) {
                text.append(text.isEmpty() ? "" : "\n").append(entry.group).append(":\n");
                group = entry.group;
            }
            // Blanks are easier to edit than a tab, but do not set apart a label that ends in a number such as 2.1.
            String line = entry.label + "   " + entry.value;
            boolean readsBack = PublishedListReader.read(parameter, line)
                    .entries()
                    .equals(List.of(new Entry(entry.label, "", entry.value)));
            text.append(readsBack ? line : entry.label + "\t" + entry.value).append('\n');
        }
        return text.toString();
    }

    /**
     * Returns the datasets with these values in place of all that they had for the parameter. One whose label is in the
     * list keeps its style and its other values. The list stands where the first that it replaces stood.
     */
    public List<DatasetSpec> appliedTo(List<DatasetSpec> datasets) {
        List<DatasetSpec> rest = new ArrayList<>(datasets);
        List<DatasetSpec> listed = new ArrayList<>();
        for (Entry entry : entries) {
            Optional<DatasetSpec> old = rest.stream()
                    .filter(dataset -> dataset.isPublished()
                            && dataset.titleOr("Published").equals(entry.label))
                    .findFirst();
            old.ifPresent(rest::remove);
            DatasetSpec dataset = old.orElse(DatasetSpec.of("").with(DatasetOptions.LABEL, entry.label));
            boolean keepsGroup = entry.group.isEmpty() && !dataset.values().containsKey(parameter);
            Map<String, String> values = new LinkedHashMap<>(dataset.values());
            values.put(parameter, entry.value);
            listed.add(
                    dataset.withValues(values).with(DatasetOptions.GROUP, keepsGroup ? dataset.group() : entry.group));
        }
        int place = (int) datasets.stream()
                .takeWhile(
                        dataset -> rest.contains(dataset) && !dataset.values().containsKey(parameter))
                .count();
        rest.removeIf(dataset -> dataset.values().keySet().equals(Set.of(parameter)));
        rest.replaceAll(dataset -> {
            Map<String, String> values = new LinkedHashMap<>(dataset.values());
            values.remove(parameter);
            return dataset.withValues(values);
        });
        rest.addAll(Math.min(place, rest.size()), listed);
        return rest;
    }
}
