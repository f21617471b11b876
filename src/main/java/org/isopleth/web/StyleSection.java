package org.isopleth.web;

import static org.isopleth.web.Elements.div;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.select.SelectVariant;
import com.vaadin.flow.component.textfield.TextField;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.isopleth.analysis.Setting;
import org.isopleth.analysis.Settings;
import org.isopleth.figure.FigureSpec;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Numbers;

/** The few settings that most people change: levels, the look of the contours, and smoothing. */
final class StyleSection {
    /** As values of the two smoothing scales. */
    private static final List<String> SMOOTHINGS = List.of("-0.5", "-0.75", "-1", "-1.5", "-2", "-3");

    private final TextField levels;
    private final Select<FigureSpec.Style> style;
    private final Select<String> smoothing;

    StyleSection(SpecEditor editor) {
        levels = Elements.field("Levels (%)", text -> editor.edit(spec -> withLevels(spec, text)));
        style = select(
                "Draw as", List.of(FigureSpec.Style.values()), value -> editor.edit(spec -> spec.withStyle(value)));
        style.setItemLabelGenerator(value -> switch (value) {
            case FILLED -> "Filled";
            case LINES -> "Lines";
            case POINTS -> "Points";
        });
        smoothing = select(
                "Smoothing",
                SMOOTHINGS,
                value -> editor.edit(spec -> spec.withSetting(Setting.SMOOTH_SCALE_1D.key(), value)
                        .withSetting(Setting.SMOOTH_SCALE_2D.key(), value)));
        smoothing.setPlaceholder("As in More settings");
        smoothing.setItemLabelGenerator(
                value -> value.equals("-1") ? "Automatic" : value.substring(1) + " × automatic");
    }

    Div root() {
        return div("section", new H2("Contours and limits"), div("pair", levels, style), smoothing);
    }

    void show(FigureSpec spec) {
        levels.setValue(spec.levels().stream()
                .map(level -> Numbers.brief(100 * level, 10))
                .collect(Collectors.joining(", ")));
        style.setValue(spec.style());
        Settings settings = spec.commonSettings();
        String scale = settings.text(Setting.SMOOTH_SCALE_1D);
        if (scale.equals(settings.text(Setting.SMOOTH_SCALE_2D)) && SMOOTHINGS.contains(scale)) {
            smoothing.setValue(scale);
        } else {
            smoothing.clear();
        }
    }

    private static FigureSpec withLevels(FigureSpec spec, String typed) {
        try {
            String fractions = Arrays.stream(typed.split("[\\s,;%]+"))
                    .filter(word -> !word.isEmpty())
                    .map(BigDecimal::new)
                    // No one wants a level below 1%, so 0.68 can only mean 68%.
                    .map(level -> level.compareTo(BigDecimal.ONE) < 0 ? level : level.scaleByPowerOfTen(-2))
                    .map(BigDecimal::toString)
                    .collect(Collectors.joining(" "));
            return spec.withSetting(Setting.CONTOURS.key(), fractions);
        } catch (NumberFormatException | ArithmeticException | BadInputException fault) {
            throw new BadInputException("Give up to ten levels below 100, such as 68, 95, 99.", fault);
        }
    }

    private static <T> Select<T> select(String label, List<T> items, Consumer<T> apply) {
        Select<T> select = new Select<>();
        select.setLabel(label);
        select.setItems(items);
        select.addThemeVariants(SelectVariant.LUMO_SMALL);
        select.addValueChangeListener(change -> {
            if (change.isFromClient() && change.getValue() != null) {
                apply.accept(change.getValue());
            }
        });
        return select;
    }
}
