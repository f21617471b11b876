package org.isopleth.spec;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Turns a panel of a composed figure into an ordinary figure, and a change of that figure into a change of the panel. */
final class PanelInheritance {
    private PanelInheritance() {}

    /** Returns the panel with all that it inherits. It keeps every dataset, and marks those that it leaves out. */
    static FigureSpec asFigure(FigureSpec whole, PanelSpec panel) {
        boolean inheritsNames = panel.parameters().isEmpty();
        List<String> parameters = inheritsNames ? whole.parameters() : panel.parameters();
        List<String> rows = inheritsNames && panel.rows().isEmpty() ? whole.rows() : panel.rows();
        OptionValues options = panel.options().without(PanelSpec.PLACEMENT).over(inherited(whole));
        Map<String, OptionValues> axes = new HashMap<>(whole.axes());
        panel.axes().forEach((name, axis) -> axes.put(name, axis.over(whole.axis(name))));
        return new FigureSpec(
                IntStream.range(0, whole.datasets().size())
                        .mapToObj(index -> whole.datasets()
                                .get(index)
                                .with(
                                        DatasetOptions.LEFT_OUT,
                                        panel.datasets()
                                                        .filter(own -> !own.contains(index))
                                                        .isPresent()
                                                ? "true"
                                                : ""))
                        .toList(),
                parameters,
                rows,
                options.has(FigureOptions.KIND) ? options : options.with(FigureOptions.KIND, kindFor(parameters, rows)),
                axes,
                panel.marks().orElse(whole.marks()),
                whole.commonSettings().withAll(panel.settings()).given(),
                List.of(),
                whole.style().forPanels());
    }

    /** One parameter is a curve, two are contours, and more are a triangle. */
    private static FigureKind kindFor(List<String> parameters, List<String> rows) {
        if (!rows.isEmpty() || parameters.size() == 2) {
            return FigureKind.RECTANGLE;
        }
        return parameters.size() == 1 ? FigureKind.CURVES : FigureKind.TRIANGLE;
    }

    private static OptionValues inherited(FigureSpec whole) {
        return whole.options().without(PanelSpec.NOT_INHERITED);
    }

    /**
     * Returns the composed figure in which this panel is the changed figure. Datasets, settings and sizes belong to the
     * whole figure, and change there. The rest changes in the panel alone.
     */
    static FigureSpec withChange(FigureSpec whole, int index, FigureSpec changed) {
        PanelSpec panel = whole.panels().get(index);
        FigureSpec before = asFigure(whole, panel);
        OptionValues common = whole.options();
        for (Option<?> option : PanelSpec.OF_WHOLE_FIGURE) {
            common = common.with(option, changed.options().text(option));
        }
        Set<String> axisNames = new HashSet<>(before.axes().keySet());
        axisNames.addAll(changed.axes().keySet());
        Map<String, OptionValues> commonAxes = new HashMap<>(whole.axes());
        Map<String, OptionValues> ownAxes = new HashMap<>(panel.axes());
        for (String name : axisNames) {
            Layers axis = new Layers(whole.axis(name), panel.axes().getOrDefault(name, OptionValues.NONE))
                    .changed(AxisOptions.ALL, before.axis(name), changed.axis(name));
            commonAxes.put(name, axis.common);
            ownAxes.put(name, axis.own);
        }
        Layers options = new Layers(common.without(PanelSpec.NOT_INHERITED), panel.options())
                .changed(PanelSpec.ALL, before.options(), changed.options());
        boolean sameNames = changed.parameters().equals(before.parameters())
                && changed.rows().equals(before.rows());
        Map<String, String> ownSettings = new HashMap<>(changed.settings());
        ownSettings.keySet().retainAll(panel.settings().keySet());
        Map<String, String> commonSettings = new HashMap<>(changed.settings());
        panel.settings()
                .keySet()
                .forEach(key -> commonSettings.compute(
                        key, (same, value) -> whole.settings().get(key)));
        PanelSpec edited = new PanelSpec(
                panel.datasets(),
                sameNames ? panel.parameters() : changed.parameters(),
                sameNames ? panel.rows() : changed.rows(),
                options.own,
                ownAxes,
                changed.marks().equals(before.marks()) ? panel.marks() : Optional.of(changed.marks()),
                ownSettings);
        OptionValues kept = options.common;
        for (Option<?> option : PanelSpec.NOT_INHERITED) {
            kept = kept.with(option, common.text(option));
        }
        return new FigureSpec(
                        whole.datasets(),
                        whole.parameters(),
                        whole.rows(),
                        kept,
                        commonAxes,
                        whole.marks(),
                        commonSettings,
                        IntStream.range(0, whole.panels().size())
                                .mapToObj(k ->
                                        k == index ? edited : whole.panels().get(k))
                                .toList(),
                        whole.style())
                .withDatasets(changed.datasets().stream()
                        .map(dataset -> dataset.with(DatasetOptions.LEFT_OUT, ""))
                        .toList());
    }

    /** The values that a panel inherits, and those that it sets over them. */
    private record Layers(OptionValues common, OptionValues own) {
        /**
         * Applies a change. A panel cannot unset what it inherits, so it takes the option's default, and where there is
         * none the option is unset for the whole figure.
         */
        Layers changed(List<Option<?>> known, OptionValues before, OptionValues after) {
            OptionValues newCommon = common;
            OptionValues newOwn = own;
            for (Option<?> option : known) {
                if (before.text(option).equals(after.text(option))) {
                    continue;
                }
                boolean needsDefault = !after.has(option) && (common.has(option) || option.equals(FigureOptions.KIND));
                newOwn = newOwn.with(option, needsDefault ? option.defaultText() : after.text(option));
                if (needsDefault && option.defaultText().isEmpty() && !own.has(option)) {
                    newCommon = newCommon.with(option, "");
                }
            }
            return new Layers(newCommon, newOwn);
        }
    }
}
