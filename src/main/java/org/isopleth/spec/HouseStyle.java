package org.isopleth.spec;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Settings;

/**
 * The defaults that a figure extends. The figure holds a copy, so it draws the same wherever it goes, and it can tell its
 * own choices from the style's when the style is replaced.
 */
public record HouseStyle(OptionValues options, Map<String, OptionValues> axes, Map<String, String> settings) {
    public static final HouseStyle NONE = new HouseStyle(OptionValues.NONE, Map.of(), Map.of());

    /** The options that make a figure's look, and say nothing of what it shows. */
    private static final List<Option<?>> LOOK = List.of(
            FigureOptions.PRESET,
            FigureOptions.WIDTH,
            FigureOptions.FONT_SIZE,
            FigureOptions.DPI,
            FigureOptions.FONT,
            FigureOptions.PALETTE,
            FigureOptions.STYLE,
            FigureOptions.COLOR_MAP,
            FigureOptions.LEGEND_STYLE);

    private static final List<Option<?>> LOOK_OF_AXIS =
            List.of(AxisOptions.LABEL, AxisOptions.TICK_FORMAT, AxisOptions.TICK_DECIMALS);

    public HouseStyle {
        Map<String, OptionValues> chosen = new TreeMap<>(axes);
        chosen.values().removeIf(OptionValues.NONE::equals);
        axes = Collections.unmodifiableMap(chosen);
        settings = Settings.DEFAULTS.withAll(settings).given();
    }

    /** Returns a figure's size, typeface, colours and labels of parameters. It has nothing that changes a number. */
    public static HouseStyle lookOf(FigureSpec spec) {
        OptionValues options = spec.options().only(LOOK);
        if (spec.datasets().stream().anyMatch(dataset -> dataset.options().has(DatasetOptions.COLOR))) {
            List<String> colors = IntStream.range(0, spec.datasets().size())
                    .mapToObj(spec::colorOf)
                    .distinct()
                    .limit(FigureSpec.MAX_DATASETS)
                    .toList();
            options = options.with(FigureOptions.PALETTE, String.join(", ", colors));
        }
        Map<String, OptionValues> axes = new HashMap<>(spec.axes());
        axes.keySet().removeAll(spec.ownAxes());
        axes.replaceAll((name, axis) -> axis.only(LOOK_OF_AXIS));
        return new HouseStyle(options, axes, Map.of());
    }

    /** Returns this style over another, which it extends. */
    public HouseStyle over(HouseStyle base) {
        return new HouseStyle(base.under(options), base.underAxes(axes), base.underSettings(settings));
    }

    /** Returns a figure's options with the style's beneath them. A preset of its own replaces the style's size. */
    OptionValues under(OptionValues own) {
        boolean isResized = own.has(FigureOptions.PRESET)
                && !own.text(FigureOptions.PRESET).equals(options.text(FigureOptions.PRESET));
        return own.over(isResized ? options.without(List.of(FigureOptions.WIDTH, FigureOptions.FONT_SIZE)) : options);
    }

    Map<String, OptionValues> underAxes(Map<String, OptionValues> own) {
        Map<String, OptionValues> all = new HashMap<>(axes);
        own.forEach((name, axis) -> all.merge(name, axis, (base, chosen) -> chosen.over(base)));
        return all;
    }

    Map<String, String> underSettings(Map<String, String> own) {
        return settings.isEmpty()
                ? own
                : Settings.DEFAULTS.withAll(settings).withAll(own).given();
    }

    /** Returns the text that sets an option. Where a blank would bring the style's value back, that is the option's default. */
    String textFor(Option<?> option, String text) {
        return text.isBlank() && options.has(option) ? option.defaultText() : text;
    }

    /** Returns the style that the panels of a composed figure extend. */
    HouseStyle forPanels() {
        return new HouseStyle(options.without(PanelSpec.NOT_INHERITED), axes, settings);
    }

    /** Returns the figure with this style in place of any that it has. What it chose for itself stays. */
    public FigureSpec appliedTo(FigureSpec spec) {
        HouseStyle old = spec.style();
        Map<String, OptionValues> ownAxes = new HashMap<>(spec.axes());
        ownAxes.replaceAll((name, axis) -> new OptionValues(differences(
                axis.given(), old.axes.getOrDefault(name, OptionValues.NONE).given())));
        return new FigureSpec(
                spec.datasets(),
                spec.parameters(),
                spec.rows(),
                new OptionValues(differences(spec.options().given(), old.options.given())),
                ownAxes,
                spec.marks(),
                differences(spec.settings(), old.settings),
                spec.panels(),
                this);
    }

    private static Map<String, String> differences(Map<String, String> values, Map<String, String> defaults) {
        Map<String, String> own = new HashMap<>(values);
        own.entrySet().removeAll(defaults.entrySet());
        return own;
    }
}
