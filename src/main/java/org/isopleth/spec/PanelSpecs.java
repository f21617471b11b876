package org.isopleth.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Changes to the list of a composed figure's panels. */
public final class PanelSpecs {
    private PanelSpecs() {}

    /** Returns the spec with its list of panels changed, as by adding, moving or removing one. */
    public static FigureSpec changing(FigureSpec spec, Consumer<List<PanelSpec>> change) {
        List<PanelSpec> panels = new ArrayList<>(spec.panels());
        change.accept(panels);
        return spec.withPanels(panels);
    }

    /**
     * Returns the spec with one more panel: a curve for one name, or contours for two. The kind stays as it is, so that
     * panels can be collected from a triangle before the composed figure is shown.
     */
    public static FigureSpec adding(FigureSpec spec, List<String> names) {
        return changing(spec, panels -> panels.add(PanelSpec.INHERITING.withParameters(names)));
    }

    /** Returns the first panels of a figure that is to be composed. A triangle would be cramped, so it gives two of its own. */
    static List<PanelSpec> startingFrom(FigureSpec spec) {
        List<String> names = spec.parameters();
        if (spec.kind() == FigureKind.TRIANGLE && names.size() > 1) {
            return List.of(
                    PanelSpec.INHERITING.withParameters(names.subList(0, 2)),
                    PanelSpec.INHERITING.withParameters(List.of(names.get(names.size() > 2 ? 2 : 0))));
        }
        // A triangle's kind is left to its number of parameters, so that ticking two of them gives contours.
        boolean keepsKind = spec.kind() != FigureKind.TRIANGLE && !spec.kind().isComposed();
        return List.of(PanelSpec.INHERITING.with(FigureOptions.KIND, keepsKind ? Option.idOf(spec.kind()) : ""));
    }

    /** Returns the panel as a figure that stands alone, with only its own datasets. */
    public static FigureSpec alone(FigureSpec spec, int index) {
        FigureSpec panel = spec.withColorsKept().panel(index);
        return panel.withDatasets(
                panel.datasets().stream().filter(DatasetSpec::isShown).toList());
    }

    /**
     * Returns the panels as they are once the figure has these datasets. If the datasets were only moved or removed, each
     * panel follows its own. Otherwise they were edited or added to, and the indices stay.
     */
    static List<PanelSpec> following(FigureSpec spec, List<DatasetSpec> datasets) {
        if (spec.panels().stream().allMatch(panel -> panel.datasets().isEmpty())) {
            return spec.panels();
        }
        List<Integer> origins = new ArrayList<>();
        for (DatasetSpec dataset : datasets) {
            IntStream.range(0, spec.datasets().size())
                    .filter(old -> !origins.contains(old))
                    .filter(old -> Stream.of("", spec.colorOf(old))
                            .anyMatch(color -> spec.datasets()
                                    .get(old)
                                    .with(DatasetOptions.COLOR, color)
                                    .equals(dataset)))
                    .findFirst()
                    .ifPresent(origins::add);
        }
        List<Integer> order = origins.size() == datasets.size()
                ? origins
                : IntStream.range(0, datasets.size()).boxed().toList();
        return spec.panels().stream()
                .map(panel -> panel.withDatasets(panel.datasets()
                        .map(own -> own.stream()
                                .map(order::indexOf)
                                .filter(place -> place >= 0)
                                .toList())))
                .toList();
    }
}
