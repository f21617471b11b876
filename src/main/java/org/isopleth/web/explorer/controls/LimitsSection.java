package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.isopleth.analysis.settings.EstimatorChoice;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.spec.FigureSpec;
import org.isopleth.summary.IntervalRule;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/**
 * The controls for the few settings that most people change: levels, smoothing, the estimator and the kind of limit.
 */
final class LimitsSection {
    /** The choices of smoothing, as values of the 1D and 2D smoothing scales. */
    private static final List<String> SMOOTHINGS = List.of("-0.5", "-0.75", "-1", "-1.5", "-2", "-3");

    private final TextField levels;
    private final Select<IntervalRule> interval;
    private final Select<Integer> errorFigures;
    private final Select<String> smoothing;

    private final Select<EstimatorChoice> estimator;
    private final Span aboutEstimator = Elements.span("help", "");

    LimitsSection(SpecEditor editor) {
        levels = Elements.field("Levels (%)", text -> editor.edit(spec -> withLevels(spec, text)));
        interval = Elements.select(
                "Kind of limit",
                List.of(IntervalRule.values()),
                IntervalRule::title,
                rule -> editor.edit(spec -> spec.withSetting(Setting.INTERVAL.key(), rule.id())));
        errorFigures = Elements.select(
                "Figures in an error",
                List.of(0, 1, 2, 3, 4),
                LimitsSection::figuresInWords,
                count -> editor.edit(
                        spec -> spec.withSetting(Setting.ERROR_FIGURES.key(), count == 0 ? "" : count.toString())));
        smoothing = Elements.select(
                "Smoothing",
                SMOOTHINGS,
                value -> value.equals("-1") ? "Automatic" : value.substring(1) + " × automatic",
                value -> editor.edit(spec -> spec.withSetting(Setting.SMOOTH_SCALE_1D.key(), value)
                        .withSetting(Setting.SMOOTH_SCALE_2D.key(), value)));
        smoothing.setPlaceholder("As in More settings");
        estimator = Elements.select(
                "Estimator",
                List.of(EstimatorChoice.values()),
                LimitsSection::titleOf,
                choice -> editor.edit(spec ->
                        spec.withSetting(Setting.ESTIMATOR.key(), choice == EstimatorChoice.AUTO ? "" : choice.id())));
    }

    Div root() {
        return Elements.section(
                "Contours and limits",
                div("pair", levels, smoothing),
                estimator,
                aboutEstimator,
                interval,
                errorFigures);
    }

    void show(FigureSpec spec) {
        levels.setValue(spec.levels().stream()
                .map(level -> Numbers.brief(100 * level, 10))
                .collect(Collectors.joining(", ")));
        Settings settings = spec.commonSettings();
        interval.setValue(settings.intervalRule());
        errorFigures.setValue(settings.limits().errorFigures());
        estimator.setValue(settings.estimator());
        aboutEstimator.setText(helpOn(settings.estimator()));
        aboutEstimator.setVisible(settings.estimator() != EstimatorChoice.AUTO);
        smoothing.setEnabled(!settings.isAdaptive());

        String scale = settings.text(Setting.SMOOTH_SCALE_1D);
        if (!settings.isAdaptive()
                && scale.equals(settings.text(Setting.SMOOTH_SCALE_2D))
                && SMOOTHINGS.contains(scale)) {
            smoothing.setValue(scale);
        } else {
            smoothing.clear();
        }
    }

    private static String figuresInWords(int count) {
        return List.of("Automatic", "One: 65 ± 8", "Two: 65.4 ± 8.4", "Three: 65.43 ± 8.41", "Four: 65.432 ± 8.413")
                .get(count);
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

    private static String titleOf(EstimatorChoice choice) {
        return switch (choice) {
            case AUTO -> "Standard, repaired if need be";
            case STANDARD -> "Standard always (GetDist)";
            case ADAPTIVE -> "Adaptive";
        };
    }

    private static String helpOn(EstimatorChoice choice) {
        return switch (choice) {
            case AUTO -> "";
            case STANDARD -> "GetDist's method, even where the samples contradict it.";
            case ADAPTIVE -> "More accurate, and sets its own smoothing. Its numbers are not GetDist's.";
        };
    }
}
