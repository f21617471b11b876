package org.isopleth.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.core.Numbers;

/**
 * Puts a figure's marks under its common names and in its common units. A mark at h = 0.7 is drawn at 70 on an axis of
 * H0.
 */
public record MatchedMarks(OpenedSpec open) {
    private record Renaming(String name, ParameterMatch match) {}

    public List<Mark> ofSpec() {
        return open.spec().marks().stream().map(this::matched).toList();
    }

    /** Returns the lines that {@code marker} settings ask for, under this name or a dataset's own name for it. */
    public Stream<Mark> ofSettings(String name) {
        return open.datasets().stream()
                .flatMap(dataset -> markerOf(dataset, name).stream())
                .distinct()
                .map(value -> new Mark(OptionValues.NONE, Map.of(name, value)));
    }

    private Optional<Double> markerOf(Posterior dataset, String name) {
        ParameterMatch match = dataset.matchOf(name);
        return Stream.concat(
                        dataset.settings().marker(name).stream().boxed(),
                        dataset.settings().marker(match.ownName()).stream()
                                .filter(unused -> !open.has(match.ownName()))
                                .mapToObj(match::shown))
                .findFirst();
    }

    private Mark matched(Mark mark) {
        Map<String, Double> at = new LinkedHashMap<>();
        Map<String, Double> from = new LinkedHashMap<>();
        OptionValues options = mark.options();
        for (Map.Entry<String, Double> place : mark.at().entrySet()) {
            Renaming renaming = renamingOf(place.getKey());
            if (renaming.name().equals(place.getKey()) || !mark.at().containsKey(renaming.name())) {
                at.put(renaming.name(), renaming.match().shown(place.getValue()));
                Optional.ofNullable(mark.from().get(place.getKey()))
                        .ifPresent(tail ->
                                from.put(renaming.name(), renaming.match().shown(tail)));
            }
            if (options.has(Mark.SIGMA)) {
                options =
                        options.with(Mark.SIGMA, Numbers.exact(renaming.match().shown(options.get(Mark.SIGMA))));
            }
        }
        return at.equals(mark.at()) ? mark : new Mark(options, at, from);
    }

    private Renaming renamingOf(String own) {
        for (int index = 0; index < open.datasets().size() && !open.has(own); index++) {
            for (Map.Entry<String, String> names : open.ownNames().get(index).entrySet()) {
                if (names.getValue().equals(own)) {
                    return new Renaming(
                            names.getKey(), open.datasets().get(index).matchOf(names.getKey()));
                }
            }
        }
        return new Renaming(own, ParameterMatch.unchanged(own));
    }
}
