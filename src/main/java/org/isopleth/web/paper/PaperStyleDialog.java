package org.isopleth.web.paper;

import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.Option;
import org.isopleth.spec.OptionValues;
import org.isopleth.summary.IntervalRule;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;

/** A dialog for the usual choices of a paper's style. The others are in its JSON. */
final class PaperStyleDialog {
    private static final String AUTOMATIC = "automatic";

    private PaperStyleDialog() {}

    static void open(PaperActions actions, OpenPaper open) {
        HouseStyle style = open.paper().style();
        Select<String> preset = choice("Size for", FigureOptions.PRESET, style);
        Select<String> font = choice("Typeface", FigureOptions.FONT, style);
        TextField fontSize = Forms.text("Font size, in points", style.options().text(FigureOptions.FONT_SIZE));
        fontSize.setPlaceholder(AUTOMATIC);
        Select<IntervalRule> interval =
                Forms.choice("Kind of limits", List.of(IntervalRule.values()), IntervalRule::title);
        interval.setValue(Settings.DEFAULTS.withAll(style.settings()).intervalRule());
        actions.ask(
                "The style of the paper",
                "Apply",
                () -> {
                    String size = fontSize.getValue();
                    String presetText = preset.getValue().replace(AUTOMATIC, "");
                    String fontText = font.getValue().replace(AUTOMATIC, "");
                    String rule = interval.getValue() == IntervalRule.PAPER
                            ? ""
                            : interval.getValue().id();
                    return actions.changing(open, "Changed the style", paper -> {
                        HouseStyle old = paper.style();
                        OptionValues options = presetText.equals(old.options().text(FigureOptions.PRESET))
                                ? old.options()
                                : old.options().with(FigureOptions.WIDTH, "");
                        return paper.withStyle(new HouseStyle(
                                options.with(FigureOptions.PRESET, presetText)
                                        .with(FigureOptions.FONT, fontText)
                                        .with(FigureOptions.FONT_SIZE, size),
                                old.axes(),
                                Settings.DEFAULTS
                                        .withAll(old.settings())
                                        .with(Setting.INTERVAL.key(), rule)
                                        .given()));
                    });
                },
                Elements.span(
                        "help",
                        "The style applies to every figure, table and number, except where a figure makes its own"
                                + " choice."),
                preset,
                font,
                fontSize,
                interval);
    }

    private static Select<String> choice(String label, Option<?> option, HouseStyle style) {
        Select<String> select = Forms.choice(
                label,
                Stream.concat(Stream.of(AUTOMATIC), option.choices().stream()).toList(),
                id -> id.substring(0, 1).toUpperCase(Locale.ROOT)
                        + id.substring(1).replace('-', ' '));
        if (style.options().has(option)) {
            select.setValue(style.options().text(option).toLowerCase(Locale.ROOT));
        }
        return select;
    }
}
