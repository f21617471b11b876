package org.isopleth.spec;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.FunctionBands;
import org.isopleth.analysis.NameRequests;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;

/** Collects what a spec says about the names of parameters, for matching its datasets. */
public final class SpecNames {
    private SpecNames() {}

    /**
     * Returns the requests for these datasets, which stand in the place of the spec's own.
     *
     * @param otherNames those that a command or a request asks for
     */
    public static NameRequests of(FigureSpec spec, List<DatasetSpec> datasets, List<String> otherNames) {
        Set<String> shown = new HashSet<>(otherNames);
        Set<String> marked = new HashSet<>();
        Set<String> mentioned = new HashSet<>();
        datasets.forEach(dataset -> marked.addAll(dataset.values().keySet()));
        addNames(spec, shown, marked, mentioned);
        for (int index = 0; index < spec.panels().size() && spec.kind().isComposed(); index++) {
            try {
                addNames(spec.panel(index), shown, marked, mentioned);
            } catch (BadInputException reportedInItsPlace) {
                shown.addAll(spec.panels().get(index).parameters());
            }
        }
        Settings common = spec.commonSettings();
        mentioned.addAll(common.parametersNamed());
        return new NameRequests(
                datasets.stream().map(DatasetSpec::names).toList(),
                IntStream.range(0, datasets.size())
                        .filter(index -> datasets.get(index).options().get(DatasetOptions.AS_STORED))
                        .boxed()
                        .collect(Collectors.toSet()),
                shown,
                marked,
                common.parametersNamed().stream()
                        .filter(name -> common.given().containsKey(Settings.limitsKey(name)))
                        .collect(Collectors.toSet()),
                mentioned);
    }

    private static void addNames(FigureSpec spec, Set<String> shown, Set<String> marked, Set<String> mentioned) {
        shown.addAll(spec.parameters());
        shown.addAll(spec.rows());
        if (spec.kind().hasFunction()) {
            shown.addAll(FunctionBands.namesIn(spec.options().get(FigureOptions.FUNCTION)));
            spec.options().find(FigureOptions.OVER).ifPresent(grid -> shown.remove(grid.name()));
        }
        shown.addAll(spec.brush().keySet());
        spec.options().find(FigureOptions.COLOR_BY).ifPresent(shown::add);
        // An equation or a condition cannot be put in other units, so its names must stay as they are.
        spec.marks().forEach(mark -> (mark.at().isEmpty() ? shown : marked).addAll(mark.parameters()));
        mentioned.addAll(spec.axes().keySet());
    }
}
