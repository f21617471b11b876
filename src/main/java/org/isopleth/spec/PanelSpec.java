package org.isopleth.spec;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;

/**
 * One panel of a composed figure. What it leaves out, it takes from the figure; see {@link FigureSpec#panel}.
 *
 * @param datasets the indices of those that it draws, or empty for all
 * @param options those of {@link FigureOptions} and those of its place in the grid
 * @param marks its own, which replace the figure's
 * @param settings its own levels and kind of limits. Other settings belong to a dataset, which may be listed twice
 */
public record PanelSpec(
        Optional<List<Integer>> datasets,
        List<String> parameters,
        List<String> rows,
        OptionValues options,
        Map<String, OptionValues> axes,
        Optional<List<Mark>> marks,
        Map<String, String> settings) {
    public static final PanelSpec INHERITING = new PanelSpec(
            Optional.empty(), List.of(), List.of(), OptionValues.NONE, Map.of(), Optional.empty(), Map.of());

    public static final Option<Integer> COLUMN_SPAN = Option.whole("columnSpan", 1, 20);
    public static final Option<Integer> ROW_SPAN = Option.whole("rowSpan", 1, 20);
    /** Puts the panel inside the last one before it that is no inset. */
    public static final Option<List<Double>> INSET = Option.numbers(
            "inset",
            "four fractions of a panel that stay inside it: left, bottom, width and height, such as 0.55, 0.55, 0.4, 0.4",
            box -> box.size() == 4
                    && Math.min(box.get(0), box.get(1)) >= 0
                    && Math.min(box.get(2), box.get(3)) >= 0.1
                    && Math.max(box.get(0) + box.get(2), box.get(1) + box.get(3)) <= 1.001);

    static final List<Option<?>> PLACEMENT = List.of(COLUMN_SPAN, ROW_SPAN, INSET);

    /** The options that only the whole figure has. */
    static final List<Option<?>> OF_WHOLE_FIGURE = Stream.concat(
                    Stream.<Option<?>>of(
                            FigureOptions.PRESET,
                            FigureOptions.WIDTH,
                            FigureOptions.DPI,
                            FigureOptions.FONT,
                            FigureOptions.PALETTE,
                            FigureOptions.FONT_SIZE,
                            FigureOptions.LETTERS,
                            FigureOptions.SHARE_X,
                            FigureOptions.SHARE_Y),
                    FigureOptions.OF_TABLE.stream())
            .toList();

    /** The options that a panel does not inherit, since they mean something else for the whole figure. */
    static final List<Option<?>> NOT_INHERITED =
            List.of(FigureOptions.KIND, FigureOptions.COLUMNS, FigureOptions.TITLE, FigureOptions.LEGEND_AT);

    static final List<Option<?>> ALL = Stream.concat(
                    FigureOptions.ALL.stream().filter(option -> !OF_WHOLE_FIGURE.contains(option)), PLACEMENT.stream())
            .toList();

    public PanelSpec {
        datasets = datasets.map(indices -> indices.stream().distinct().toList());
        parameters = parameters.stream().distinct().toList();
        rows = rows.stream().distinct().toList();
        Map<String, OptionValues> chosen = new TreeMap<>(axes);
        chosen.values().removeIf(OptionValues.NONE::equals);
        axes = Collections.unmodifiableMap(chosen);
        marks = marks.map(List::copyOf);
        settings = Settings.DEFAULTS.withAll(settings).given();
        if (!Set.of(Setting.CONTOURS.key(), Setting.INTERVAL.key()).containsAll(settings.keySet())) {
            throw new BadInputException(
                    "A panel's settings may have only contours and interval. To draw one run with two burn-ins or estimators, list it twice in the figure's datasets");
        }
        if (options.get(FigureOptions.KIND).isComposed()) {
            throw new BadInputException("A panel cannot have panels of its own");
        }
    }

    public boolean isInset() {
        return options.has(INSET);
    }

    /** Returns the panel with one option changed. A blank text restores what it inherits. */
    public PanelSpec with(Option<?> option, String text) {
        return new PanelSpec(datasets, parameters, rows, options.with(option, text), axes, marks, settings);
    }

    public PanelSpec withDatasets(Optional<List<Integer>> indices) {
        return new PanelSpec(indices, parameters, rows, options, axes, marks, settings);
    }

    public PanelSpec withParameters(List<String> names) {
        return new PanelSpec(datasets, names, List.of(), options, axes, marks, settings);
    }
}
