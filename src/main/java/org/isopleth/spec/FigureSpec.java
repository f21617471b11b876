package org.isopleth.spec;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.FunctionBands;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.ColorMap;
import org.isopleth.samples.Bounds;

/**
 * The description of a figure and its table. The browser edits it, an address holds it, and the command line renders
 * it.
 *
 * @param datasets from the bottom layer to the top
 * @param parameters empty for the usual few
 * @param rows the parameters that go up the side of a rectangle
 * @param options see {@link FigureOptions}
 * @param axes by parameter; see {@link AxisOptions}
 * @param settings for all the datasets
 * @param panels those of a composed figure. A figure of another kind keeps them, but does not draw them
 * @param style the defaults that it extends. Its options, axes and settings already include them
 */
public record FigureSpec(
        List<DatasetSpec> datasets,
        List<String> parameters,
        List<String> rows,
        OptionValues options,
        Map<String, OptionValues> axes,
        List<Mark> marks,
        Map<String, String> settings,
        List<PanelSpec> panels,
        HouseStyle style) {
    public static final int MAX_PARAMETERS = 40;
    public static final int MAX_FOREST_PARAMETERS = 1000;

    /** The most runs and Gaussians. Published values cost nothing to compute, and are counted apart. */
    public static final int MAX_DATASETS = 30;

    public static final int MAX_PUBLISHED = 150;

    /** These colours differ in hue under the common kinds of colour blindness, and the first four also in lightness. */
    public static final List<String> PALETTE =
            List.of("#1b66b1", "#f08c1a", "#3b1f5e", "#16a085", "#c2185b", "#7f7f7f", "#56b4e9", "#8c510a");

    public static final int MAX_PANELS = 24;

    private static final int MAX_MARKS = 40;
    private static final int DEFAULT_LEVELS = 2;

    public FigureSpec {
        datasets = DatasetSpec.withUsualRoles(datasets);
        parameters = parameters.stream().distinct().toList();
        rows = rows.stream().distinct().toList();
        marks = List.copyOf(marks);
        panels = List.copyOf(panels);
        options = style.under(options);
        settings = Settings.DEFAULTS.withAll(style.underSettings(settings)).given();
        Map<String, OptionValues> chosen = new TreeMap<>(style.underAxes(axes));
        chosen.values().removeIf(OptionValues.NONE::equals);
        chosen.forEach(AxisOptions::check);
        axes = Collections.unmodifiableMap(chosen);
        long published = datasets.stream().filter(DatasetSpec::isPublished).count();
        if (datasets.isEmpty() || datasets.size() - published > MAX_DATASETS) {
            throw new BadInputException(
                    "A figure has from 1 to " + MAX_DATASETS + " runs, not " + (datasets.size() - published));
        }
        if (published > MAX_PUBLISHED) {
            throw new BadInputException(
                    "A figure has at most " + MAX_PUBLISHED + " datasets of published values, not " + published);
        }
        if (datasets.stream().allMatch(dataset -> dataset.role() == DatasetOptions.Role.PRIOR)) {
            throw new BadInputException("A figure needs a dataset that is not a prior");
        }
        if (datasets.stream()
                        .filter(dataset -> dataset.options().get(DatasetOptions.REFERENCE))
                        .count()
                > 1) {
            throw new BadInputException("Only one dataset can be the reference");
        }
        options.get(FigureOptions.KIND)
                .requireRoomFor(Stream.concat(parameters.stream(), rows.stream())
                        .distinct()
                        .count());
        if (marks.size() > MAX_MARKS) {
            throw new BadInputException("A figure has at most " + MAX_MARKS + " marks");
        }
        if (panels.size() > MAX_PANELS) {
            throw new BadInputException("A composed figure has at most " + MAX_PANELS + " panels");
        }
    }

    public static boolean hasRoomFor(List<DatasetSpec> datasets) {
        long published = datasets.stream().filter(DatasetSpec::isPublished).count();
        return published <= MAX_PUBLISHED && datasets.size() - published <= MAX_DATASETS;
    }

    /** Returns one panel of a composed figure as an ordinary figure. Its datasets keep their indices; see {@link DatasetSpec#isShown}. */
    public FigureSpec panel(int index) {
        return PanelInheritance.asFigure(this, panels.get(index));
    }

    /** Returns that panel, or the whole figure if the index is negative. */
    public FigureSpec panelOrWhole(int index) {
        return index < 0 ? this : panel(index);
    }

    /** Applies an ordinary change to one panel of a composed figure, or to the whole figure if the index is negative. */
    public FigureSpec withPanel(int index, UnaryOperator<FigureSpec> change) {
        if (index >= panels.size()) {
            throw new BadInputException("The figure has no panel " + (index + 1) + " any more.");
        }
        return index < 0 ? change.apply(this) : PanelInheritance.withChange(this, index, change.apply(panel(index)));
    }

    public FigureSpec withPanels(List<PanelSpec> newPanels) {
        return new FigureSpec(datasets, parameters, rows, options, axes, marks, settings, newPanels, style);
    }

    public static FigureSpec of(List<String> sources) {
        return new FigureSpec(
                sources.stream().map(DatasetSpec::of).toList(),
                List.of(),
                List.of(),
                OptionValues.NONE,
                Map.of(),
                List.of(),
                Map.of(),
                List.of(),
                HouseStyle.NONE);
    }

    public FigureKind kind() {
        return options.get(FigureOptions.KIND);
    }

    public OptionValues axis(String name) {
        return axes.getOrDefault(name, OptionValues.NONE);
    }

    /** Returns the names of the axes that are no parameter's, in this figure or in any of its panels. */
    public Set<String> ownAxes() {
        Set<String> names = new HashSet<>(List.of(AxisOptions.DENSITY));
        Stream.concat(Stream.of(options), panels.stream().map(PanelSpec::options))
                .forEach(each -> {
                    if (each.get(FigureOptions.KIND).hasSharedAxis()) {
                        names.add(FigureOptions.VALUE_AXIS);
                    }
                    if (each.has(FigureOptions.FUNCTION)
                            || each.get(FigureOptions.KIND).hasFunction()) {
                        names.addAll(List.of(FigureOptions.FUNCTION_AXIS, FunctionBands.INDEX));
                    }
                    each.find(FigureOptions.OVER).ifPresent(grid -> names.add(grid.name()));
                });
        return names;
    }

    public Settings commonSettings() {
        return Settings.DEFAULTS.withAll(settings);
    }

    public Settings settingsOf(int dataset) {
        return commonSettings().withAll(datasets.get(dataset).settings());
    }

    /** Returns the levels that were set, or else 68% and 95%. */
    public List<Double> levels() {
        Settings common = commonSettings();
        return common.has(Setting.CONTOURS) ? common.levels() : common.levels().subList(0, DEFAULT_LEVELS);
    }

    /**
     * Returns the dataset's own colour, or else the next of the palette that no other dataset has. The published values
     * of a group share the colour of the first, and so do those with no group if they are too many for the palette.
     */
    public String colorOf(int dataset) {
        int leader = colorLeaderOf(dataset);
        if (leader != dataset && !datasets.get(dataset).options().has(DatasetOptions.COLOR)) {
            return colorOf(leader);
        }
        List<String> palette = palette();
        List<String> free = new ArrayList<>(palette);
        datasets.forEach(other -> other.options().find(DatasetOptions.COLOR).ifPresent(free::remove));
        int place = (int) IntStream.range(0, dataset)
                .filter(other ->
                        !datasets.get(other).options().has(DatasetOptions.COLOR) && colorLeaderOf(other) == other)
                .count();
        return datasets.get(dataset)
                .options()
                .find(DatasetOptions.COLOR)
                .orElse(place < free.size() ? free.get(place) : palette.get(dataset % palette.size()));
    }

    /** Returns the chosen colours, and then those of the usual ones that cannot be mistaken for them. */
    private List<String> palette() {
        List<String> chosen = options.find(FigureOptions.PALETTE).orElse(List.of());
        return Stream.concat(
                        chosen.stream(),
                        PALETTE.stream()
                                .filter(usual -> chosen.stream()
                                        .noneMatch(own -> ColorMap.lookAlike(Color.decode(own), Color.decode(usual)))))
                .distinct()
                .toList();
    }

    private int colorLeaderOf(int dataset) {
        DatasetSpec own = datasets.get(dataset);
        boolean shares = own.isPublished() && (!own.group().isEmpty() || datasets.size() > PALETTE.size());
        for (int other = 0; shares && other < dataset; other++) {
            if (datasets.get(other).isPublished() && datasets.get(other).group().equals(own.group())) {
                return other;
            }
        }
        return dataset;
    }

    /** Returns the spec with each colour written out, so that it stays with its dataset when others move or go. */
    public FigureSpec withColorsKept() {
        return withDatasets(IntStream.range(0, datasets.size())
                .mapToObj(index -> datasets.get(index).with(DatasetOptions.COLOR, colorOf(index)))
                .toList());
    }

    public FigureSpec withDatasets(List<DatasetSpec> newDatasets) {
        return new FigureSpec(
                newDatasets,
                parameters,
                rows,
                options,
                axes,
                marks,
                settings,
                PanelSpecs.following(this, newDatasets),
                style);
    }

    public FigureSpec withDataset(int index, UnaryOperator<DatasetSpec> change) {
        List<DatasetSpec> changed = new ArrayList<>(datasets);
        changed.set(index, change.apply(datasets.get(index)));
        return withDatasets(changed);
    }

    /** Returns the spec with shifts measured from this dataset, or from none if there is no such index. */
    public FigureSpec withReference(int dataset) {
        return withDatasets(IntStream.range(0, datasets.size())
                .mapToObj(index -> datasets.get(index).with(DatasetOptions.REFERENCE, index == dataset ? "true" : ""))
                .toList());
    }

    public OptionalInt reference() {
        return IntStream.range(0, datasets.size())
                .filter(index -> datasets.get(index).options().get(DatasetOptions.REFERENCE))
                .findFirst();
    }

    public FigureSpec withAdded(List<DatasetSpec> more) {
        return withDatasets(Stream.concat(datasets.stream(), more.stream()).toList());
    }

    /** Returns the spec with every axis at its natural range. */
    public FigureSpec uncropped() {
        Map<String, OptionValues> whole = new HashMap<>(axes);
        whole.replaceAll((name, axis) -> axis.with(AxisOptions.MIN, "").with(AxisOptions.MAX, ""));
        FigureSpec changed = new FigureSpec(datasets, parameters, rows, options, whole, marks, settings, panels, style);
        for (int index = 0; index < panels.size() && kind().isComposed(); index++) {
            changed = changed.withPanel(index, FigureSpec::uncropped);
        }
        return changed;
    }

    /** Returns the box that selects samples, by parameter. It is empty if there is no brush. */
    public Map<String, Bounds> brush() {
        Map<String, Bounds> box = new TreeMap<>();
        axes.forEach((name, axis) -> box.put(
                name,
                new Bounds(
                        axis.find(AxisOptions.BRUSH_MIN).orElse(Double.NEGATIVE_INFINITY),
                        axis.find(AxisOptions.BRUSH_MAX).orElse(Double.POSITIVE_INFINITY))));
        box.values().removeIf(Bounds.NONE::equals);
        return box;
    }

    public FigureSpec withBrush(Map<String, Bounds> box) {
        DoubleFunction<String> text = end -> Double.isFinite(end) ? Numbers.exact(end) : "";
        FigureSpec changed = this;
        for (String name :
                Stream.concat(axes.keySet().stream(), box.keySet().stream()).toList()) {
            Bounds range = box.getOrDefault(name, Bounds.NONE);
            changed = changed.withAxis(
                    name,
                    axis -> axis.with(AxisOptions.BRUSH_MIN, text.apply(range.lower()))
                            .with(AxisOptions.BRUSH_MAX, text.apply(range.upper())));
        }
        return changed;
    }

    public FigureSpec withParameters(List<String> newParameters) {
        return new FigureSpec(
                datasets,
                newParameters,
                rows.stream().filter(newParameters::contains).toList(),
                options,
                axes,
                marks,
                settings,
                panels,
                style);
    }

    public FigureSpec withRows(List<String> newRows) {
        return new FigureSpec(datasets, parameters, newRows, options, axes, marks, settings, panels, style);
    }

    /** Returns the spec with one option changed. A blank text restores the default. */
    public FigureSpec with(Option<?> option, String text) {
        return new FigureSpec(
                datasets,
                parameters,
                rows,
                options.with(option, style.textFor(option, text)),
                axes,
                marks,
                settings,
                panels,
                style);
    }

    /**
     * Applies a user's new choice of an option. Unlike {@link #with}, a preset then replaces the width and the font
     * size, a place for the legend replaces the one to which it was dragged, and a new composed figure starts from this one.
     */
    public FigureSpec choosing(Option<?> option, String text) {
        if (option.equals(FigureOptions.PRESET)) {
            return with(option, text).with(FigureOptions.WIDTH, "").with(FigureOptions.FONT_SIZE, "");
        }
        if (option.equals(FigureOptions.KIND) && text.equals(Option.idOf(FigureKind.PANELS)) && panels.isEmpty()) {
            return withPanels(PanelSpecs.startingFrom(this)).with(option, text);
        }
        return (option.equals(FigureOptions.LEGEND) ? with(FigureOptions.LEGEND_AT, "") : this).with(option, text);
    }

    public FigureSpec withAxis(String name, UnaryOperator<OptionValues> change) {
        Map<String, OptionValues> changed = new HashMap<>(axes);
        changed.put(name, change.apply(axis(name)));
        return new FigureSpec(datasets, parameters, rows, options, changed, marks, settings, panels, style);
    }

    public FigureSpec withMarks(List<Mark> newMarks) {
        return new FigureSpec(datasets, parameters, rows, options, axes, newMarks, settings, panels, style);
    }

    /** Sets a setting for all datasets, in place of any value of their own. A blank value restores the default. */
    public FigureSpec withSetting(String name, String value) {
        return new FigureSpec(
                datasets.stream().map(dataset -> dataset.withSetting(name, "")).toList(),
                parameters,
                rows,
                options,
                axes,
                marks,
                commonSettings().with(name, value).given(),
                panels,
                style);
    }

    public FigureSpec withSettings(Settings given) {
        FigureSpec changed = this;
        for (Map.Entry<String, String> setting : given.given().entrySet()) {
            changed = changed.withSetting(setting.getKey(), setting.getValue());
        }
        return changed;
    }
}
