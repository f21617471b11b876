package org.isopleth.web;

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
import org.isopleth.lab.Target;
import org.isopleth.lessons.Dial;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.Positions;
import org.isopleth.lessons.Script;
import org.isopleth.report.Labels;
import org.isopleth.samples.Numbers;

/** The controls of a lesson, one for each of its dials. */
final class DialPanel {

    private static final int SEEDS = 1_000_000;

    private final BiConsumer<Dial, String> move;
    private final Div root = Elements.div("dials");
    private final List<Consumer<Positions>> updates = new ArrayList<>();
    private final List<Runnable> reverts = new ArrayList<>();
    private int seed;

    /** @param move it refuses a text by throwing bad input */
    DialPanel(Lesson lesson, BiConsumer<Dial, String> move) {

        this.move = move;
        for (Dial dial : lesson.dials()) {
            Component control = dial instanceof Dial.Slider slider
                    ? slider(slider)
                    : dial instanceof Dial.Choice<?> choice ? choice(choice) : typed((Dial.Typed) dial);
            control.getElement().setAttribute("data-dial", dial.key());
            root.add(control);
            updates.add(positions -> control.setVisible(lesson.uses(dial, positions)));
        }
    }

    Div root() {
        return root;
    }

    void show(Positions positions) {
        seed = positions.whole(Dial.SEED);
        updates.forEach(update -> update.accept(positions));
    }

    /** Drops any typed text that was refused. */
    void revert() {
        reverts.forEach(Runnable::run);
    }

    private Component slider(Dial.Slider dial) {
        RangeInput input = new RangeInput(ValueChangeMode.EAGER);
        input.setMax(dial.stops().size() - 1);
        // Vaadin does not send a value of 0, and a browser would start in the middle.
        input.getElement().setAttribute("value", "0");
        input.setAriaLabel(Labels.plain(dial.label()));
        input.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                int stop = (int) Math.max(0, Math.min(dial.stops().size() - 1, change.getValue()));
                move.accept(dial, Numbers.exact(dial.stops().get(stop)));
            }
        });
        Span value = Elements.span("value", "");
        updates.add(positions -> {
            double number = positions.number(dial);
            String text = (number >= 1000 ? String.format(Locale.ROOT, "%,.0f", number) : positions.text(dial))
                    .replace('-', '−');
            input.setValue((double) dial.stops().indexOf(number));
            input.getElement().setAttribute("aria-valuetext", text);
            value.setText(text);
        });
        return Elements.div("dial", new TypesetText(Script.pieces(dial.label())), value, input);
    }

    /** Targets go in a list, and the other choices are all on show. */
    private <T> Component choice(Dial.Choice<T> dial) {
        if (dial.items().get(0).value() instanceof Target) {
            Select<Dial.Choice.Item<T>> list = Elements.select(
                    dial.label(), dial.items(), Dial.Choice.Item::title, item -> move.accept(dial, item.id()));
            updates.add(positions -> list.setValue(dial.item(positions.text(dial))));
            return list;
        }
        Div buttons = Elements.group(dial.label());
        for (Dial.Choice.Item<T> item : dial.items()) {
            NativeButton button = new NativeButton(item.title(), click -> move.accept(dial, item.id()));
            updates.add(positions -> button.getElement()
                    .setAttribute(
                            "aria-pressed",
                            Boolean.toString(positions.text(dial).equals(item.id()))));
            buttons.add(button);
        }
        return Elements.div("dial", new Span(dial.label()), buttons);
    }

    private Component typed(Dial.Typed dial) {
        TextField field = Elements.field(dial.label(), text -> move.accept(dial, text));
        field.setHelperText(dial.help());
        field.getElement().setAttribute("autocapitalize", "off").setAttribute("autocorrect", "off");
        AtomicReference<String> shown = new AtomicReference<>("");
        // Only a new position replaces the text, so a formula with a fault stays there to be mended.
        updates.add(positions -> {
            if (!positions.text(dial).equals(shown.getAndSet(positions.text(dial)))) {
                field.setValue(positions.text(dial));
            }
        });
        reverts.add(() -> field.setValue(shown.get()));
        return dial.equals(Dial.SEED)
                ? Elements.div(
                        "seed",
                        field,
                        Elements.button("New samples", () -> move.accept(dial, Integer.toString((seed + 1) % SEEDS))))
                : field;
    }
}
