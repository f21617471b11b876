package org.isopleth.web;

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
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Look;
import org.isopleth.spec.Options;

/** The kind of figure, its style and its size. Only the controls that bear on that kind are shown. */
final class LookSection {
    private final OptionFields fields;
    private final Map<Component, Predicate<FigureSpec>> conditions = new HashMap<>();
    private final MultiSelectComboBox<String> rows;
    private final ComboBox<String> colorBy;
    private final TextField width;
    private final TextField fontSize;
    private final Div root;

    LookSection(SpecEditor editor) {
        fields = new OptionFields((option, text) -> editor.edit(spec -> spec.choosing(option, text)));
        rows = Elements.multiSelect("Up the side", names -> editor.edit(spec -> spec.withRows(names)));
        rows.setPlaceholder("The last parameter");
        colorBy = Elements.nameBox("Colour points by", name -> editor.edit(spec -> spec.with(Look.COLOR_BY, name)));
        width = fields.text("Width", Look.WIDTH, "");
        fontSize = fields.text("Font (pt)", Look.FONT_SIZE, "");
        Predicate<FigureSpec> curves = spec -> spec.kind().hasCurves();
        Div figure = Elements.section(
                "Kind and style",
                Elements.div(
                        "pair",
                        fields.select("Kind", Look.KIND),
                        only(is(Look.Kind.TRIANGLE, Look.Kind.RECTANGLE), fields.select("Draw as", Look.STYLE))),
                only(is(Look.Kind.RECTANGLE), rows),
                only(
                        spec -> spec.kind().hasPairs(),
                        Elements.div(
                                "pair",
                                colorBy,
                                only(
                                        spec -> spec.look().has(Look.COLOR_BY),
                                        fields.select("Colours", Look.COLOR_MAP)))),
                only(
                        is(Look.Kind.SCATTER_3D),
                        Elements.div(
                                "pair",
                                fields.text("Azimuth (°)", Look.AZIMUTH, Look.AZIMUTH.defaultText()),
                                fields.text("Elevation (°)", Look.ELEVATION, Look.ELEVATION.defaultText()))),
                Elements.div(
                        "checks",
                        only(curves.or(is(Look.Kind.WHISKERS)), fields.check("Limits as titles", Look.TITLES)),
                        only(curves, fields.check("Shade limits", Look.SHADE_LIMITS)),
                        only(curves, fields.check("Unit area", Look.UNIT_AREA)),
                        only(curves, fields.check("Mean likelihood", Look.MEAN_LIKELIHOOD)),
                        only(
                                is(Look.Kind.SCATTER_3D, Look.Kind.CORRELATIONS).negate(),
                                fields.check("Best fits", Look.BEST_FIT)),
                        only(curves.or(is(Look.Kind.RECTANGLE)), fields.check("Noise bands", Look.ERROR_BANDS))));
        Div size = Elements.section(
                "Size and legend",
                Elements.div(
                        "pair",
                        fields.select("Size for", Look.PRESET, "Automatic"),
                        fields.select("Legend", Look.LEGEND)),
                Elements.div("pair", width, fontSize, fields.text("PNG dpi", Look.DPI, "300")),
                Elements.div(
                        "pair",
                        only(
                                is(Look.Kind.CURVES, Look.Kind.WHISKERS),
                                fields.text("Panels in a row", Look.COLUMNS, "auto")),
                        only(
                                is(Look.Kind.CURVES, Look.Kind.RECTANGLE),
                                fields.text("Height / width", Look.ASPECT, "auto"))),
                only(
                        spec -> spec.look().get(Look.TITLES)
                                || spec.look().get(Look.SHADE_LIMITS)
                                || spec.look().get(Look.ERROR_BANDS)
                                || spec.look().get(Look.HIDE_NOTE)
                                || spec.kind() == Look.Kind.WHISKERS,
                        fields.check("Hide the note on limits and bands", Look.HIDE_NOTE)));
        root = new Div(figure, size, fields.fault());
    }

    private static Predicate<FigureSpec> is(Look.Kind... kinds) {
        return spec -> List.of(kinds).contains(spec.kind());
    }

    private Component only(Predicate<FigureSpec> condition, Component control) {
        conditions.put(control, condition);
        return control;
    }

    Div root() {
        return root;
    }

    void show(FigureSpec spec) {
        fields.show(spec.look());
        conditions.forEach((control, condition) -> control.setVisible(condition.test(spec)));
        Optional<Options> preset = spec.look().find(Look.PRESET).map(Look.Preset::options);
        width.setPlaceholder(preset.map(sizes -> sizes.text(Look.WIDTH)).orElse("auto"));
        fontSize.setPlaceholder(preset.map(sizes -> sizes.text(Look.FONT_SIZE)).orElse("auto"));
    }

    void show(FigureSpec spec, List<RunFacts> runs, List<String> plotted) {
        Elements.offer(
                rows,
                Stream.concat(plotted.stream(), spec.rows().stream()).distinct().toList());
        rows.setValue(spec.rows());
        Elements.offer(
                colorBy,
                runs.stream()
                        .filter(RunFacts::sampled)
                        .flatMap(run -> run.parameters().stream())
                        .map(Parameter::name)
                        .distinct()
                        .toList());
        colorBy.setValue(spec.look().find(Look.COLOR_BY).orElse(null));
    }
}
