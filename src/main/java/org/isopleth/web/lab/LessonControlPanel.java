package org.isopleth.web.lab;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.RangeInput;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.isopleth.core.Numbers;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.latex.Labels;
import org.isopleth.lessons.ControlValues;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.LessonControl;
import org.isopleth.lessons.LessonScript;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.TypesetText;

/** The sliders, choices and text fields of a lesson. */
final class LessonControlPanel {

    private static final int SEEDS = 1_000_000;

    private final BiConsumer<LessonControl, String> setValue;
    private final Div root = Elements.div("lesson-controls");
    private final List<Consumer<ControlValues>> updates = new ArrayList<>();
    private final Consumer<Boolean> showRefusal;
    private final List<Runnable> reverts = new ArrayList<>();
    private final List<TextField> textFields = new ArrayList<>();
    private int seed;

    /**
     * Makes the controls.
     *
     * @param setValue applies a new value, or refuses it by throwing bad input
     * @param showRefusal is told whether any field holds text that was refused
     */
    LessonControlPanel(Lesson lesson, BiConsumer<LessonControl, String> setValue, Consumer<Boolean> showRefusal) {
        this.setValue = setValue;
        this.showRefusal = showRefusal;
        for (LessonControl control : lesson.controls()) {
            Component field = control instanceof LessonControl.Slider slider
                    ? slider(slider)
                    : control instanceof LessonControl.Choice<?> choice
                            ? choice(choice)
                            : typed(lesson, (LessonControl.Typed) control);
            field.getElement().setAttribute("data-control", control.key());
            root.add(field);
            updates.add(values -> field.setVisible(lesson.uses(control, values)));
        }
    }

    Div root() {
        return root;
    }

    void show(ControlValues values) {
        seed = values.whole(LessonControl.SEED);
        updates.forEach(update -> update.accept(values));
    }

    /** Drops any typed text that was refused. */
    void revert() {
        reverts.forEach(Runnable::run);
    }

    private Component slider(LessonControl.Slider control) {
        RangeInput input = new RangeInput(ValueChangeMode.EAGER);
        input.setMax(control.stops().size() - 1);
        // Vaadin does not send a value of 0, and a browser would start in the middle.
        input.getElement().setAttribute("value", "0");
        input.setAriaLabel(Labels.plain(control.label()));
        input.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                int stop = (int) Math.max(0, Math.min(control.stops().size() - 1, change.getValue()));
                setValue.accept(control, Numbers.exact(control.stops().get(stop)));
            }
        });
        Span value = Elements.span("value", "");
        updates.add(values -> {
            double number = values.number(control);
            String text = (number >= 1000 ? String.format(Locale.ROOT, "%,.0f", number) : values.text(control))
                    .replace('-', '−');
            input.setValue((double) control.stops().indexOf(number));
            input.getElement().setAttribute("aria-valuetext", text);
            value.setText(text);
        });
        return Elements.div("lesson-control", new TypesetText(LessonScript.pieces(control.label())), value, input);
    }

    /** Returns a drop-down list for the target distributions, and buttons for any other choice. */
    private <T> Component choice(LessonControl.Choice<T> control) {
        if (control.items().get(0).value() instanceof TargetDistribution) {
            Select<LessonControl.Choice.Item<T>> list = Elements.select(
                    control.label(),
                    control.items(),
                    LessonControl.Choice.Item::title,
                    item -> setValue.accept(control, item.id()));
            updates.add(values -> list.setValue(control.item(values.text(control))));
            return list;
        }
        Div buttons = Elements.group(control.label());
        for (LessonControl.Choice.Item<T> item : control.items()) {
            NativeButton button = new NativeButton(item.title(), click -> setValue.accept(control, item.id()));
            updates.add(values -> button.getElement()
                    .setAttribute(
                            "aria-pressed",
                            Boolean.toString(values.text(control).equals(item.id()))));
            buttons.add(button);
        }
        return Elements.div("lesson-control", new Span(control.label()), buttons);
    }

    private Component typed(Lesson lesson, LessonControl.Typed control) {
        TextField field = Elements.field(control.label(), text -> setValue.accept(control, text));
        field.setHelperText(control.help());
        field.getElement().setAttribute("autocapitalize", "off").setAttribute("autocorrect", "off");
        AtomicReference<String> shown = new AtomicReference<>("");
        // Only a new value replaces the text, so a formula with an error stays there to be corrected. A field that
        // is no longer used is hidden, and could not be corrected.
        updates.add(values -> {
            if (!values.text(control).equals(shown.getAndSet(values.text(control))) || !lesson.uses(control, values)) {
                field.setValue(values.text(control));
            }
        });
        textFields.add(field);
        field.addValueChangeListener(
                change -> showRefusal.accept(textFields.stream().anyMatch(TextField::isInvalid)));
        reverts.add(() -> field.setValue(shown.get()));
        return control.equals(LessonControl.SEED)
                ? Elements.div(
                        "seed",
                        field,
                        Elements.repeatable(Elements.button(
                                "New samples", () -> setValue.accept(control, Integer.toString((seed + 1) % SEEDS)))))
                : field;
    }
}
