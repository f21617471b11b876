package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.OptionValues;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for a figure's style and size. Only those that apply to its kind are shown. */
final class AppearanceSection {
    private final OptionFields fields;
    private final Map<Component, Predicate<FigureSpec>> conditions = new HashMap<>();
    private final MultiSelectComboBox<String> rows;
    private final ComboBox<String> colorBy;
    private final TextField width;
    private final TextField fontSize;
    private final Component divergences;
    private final Div root;

    AppearanceSection(SpecEditor editor) {
        fields = new OptionFields((option, text) -> editor.edit(spec -> spec.choosing(option, text)));
        rows = Elements.multiSelect("Up the side", names -> editor.edit(spec -> spec.withRows(names)));
        rows.setPlaceholder("The last parameter");
        colorBy = Elements.nameBox(
                "Colour points by", name -> editor.edit(spec -> spec.with(FigureOptions.COLOR_BY, name)));
        width = fields.text("Width", FigureOptions.WIDTH, "");
        fontSize = fields.text("Font (pt)", FigureOptions.FONT_SIZE, "");
        divergences = fields.check("Divergences", FigureOptions.DIVERGENCES);
        divergences.setVisible(false);
        Div figure = Elements.section(
                "Style",
                forOption(FigureOptions.STYLE, fields.select("Draw as", FigureOptions.STYLE)),
                only(spec -> spec.kind().hasRowParameters(), rows),
                forOption(
                        FigureOptions.COLOR_BY,
                        Elements.div(
                                "pair",
                                colorBy,
                                only(
                                        spec -> spec.options().has(FigureOptions.COLOR_BY),
                                        fields.select("Colours", FigureOptions.COLOR_MAP)))),
                forOption(
                        FigureOptions.AZIMUTH,
                        Elements.div(
                                "pair",
                                fields.text("Azimuth (°)", FigureOptions.AZIMUTH, FigureOptions.AZIMUTH.defaultText()),
                                fields.text(
                                        "Elevation (°)",
                                        FigureOptions.ELEVATION,
                                        FigureOptions.ELEVATION.defaultText()))),
                Elements.div(
                        "checks",
                        check("Limits as titles", FigureOptions.TITLES),
                        check("Shade limits", FigureOptions.SHADE_LIMITS),
                        check("Unit area", FigureOptions.UNIT_AREA),
                        check("Mean likelihood", FigureOptions.MEAN_LIKELIHOOD),
                        check("Best fits", FigureOptions.BEST_FIT),
                        check("Noise bands", FigureOptions.ERROR_BANDS),
                        divergences));
        Div size = Elements.section(
                "Size and legend",
                Elements.div(
                        "pair",
                        fields.select("Size for", FigureOptions.PRESET, "Automatic"),
                        fields.select("Legend", FigureOptions.LEGEND)),
                Elements.div("pair", width, fontSize, fields.text("PNG dpi", FigureOptions.DPI, "300")),
                Elements.div(
                        "pair",
                        forOption(FigureOptions.COLUMNS, fields.text("Panels in a row", FigureOptions.COLUMNS, "auto")),
                        forOption(FigureOptions.ASPECT, fields.text("Height / width", FigureOptions.ASPECT, "auto"))),
                only(
                        spec -> spec.options().get(FigureOptions.TITLES)
                                || spec.options().get(FigureOptions.SHADE_LIMITS)
                                || spec.options().get(FigureOptions.ERROR_BANDS)
                                || spec.options().get(FigureOptions.HIDE_NOTE)
                                || spec.kind().hasWhiskers(),
                        fields.check("Hide the note on limits and bands", FigureOptions.HIDE_NOTE)));
        root = new Div(figure, size, fields.fault());
    }

    private Component check(String label, Option<Boolean> option) {
        return forOption(option, fields.check(label, option));
    }

    /** Shows the control only for the kinds of figure to which the option applies. */
    private Component forOption(Option<?> option, Component control) {
        return only(spec -> FigureOptions.appliesTo(option, spec.kind()), control);
    }

    private Component only(Predicate<FigureSpec> condition, Component control) {
        conditions.put(control, condition);
        return control;
    }

    Div root() {
        return root;
    }

    void show(FigureSpec spec) {
        fields.show(spec.options());
        conditions.forEach((control, condition) -> control.setVisible(condition.test(spec)));
        Optional<OptionValues> preset =
                spec.options().find(FigureOptions.PRESET).map(FigureOptions.Preset::options);
        width.setPlaceholder(
                preset.map(sizes -> sizes.text(FigureOptions.WIDTH)).orElse("auto"));
        fontSize.setPlaceholder(
                preset.map(sizes -> sizes.text(FigureOptions.FONT_SIZE)).orElse("auto"));
    }

    void show(FigureSpec spec, List<RunDescription> runs, List<String> plotted) {
        divergences.setVisible(spec.options().get(FigureOptions.DIVERGENCES)
                || (spec.kind().hasContours() && runs.stream().anyMatch(RunDescription::hasDivergences)));
        Elements.setItemsIfChanged(
                rows,
                Stream.concat(plotted.stream(), spec.rows().stream()).distinct().toList());
        rows.setValue(spec.rows());
        Elements.setItemsIfChanged(
                colorBy,
                runs.stream()
                        .filter(RunDescription::sampled)
                        .flatMap(run -> run.parameters().stream())
                        .map(Parameter::name)
                        .distinct()
                        .toList());
        colorBy.setValue(spec.options().find(FigureOptions.COLOR_BY).orElse(null));
    }
}
