package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.textfield.TextFieldVariant;
import java.util.function.Consumer;
import org.isopleth.samples.BadInputException;

/** The small parts that pages are made of. */
final class Elements {
    private Elements() {}

    static Div div(String className, Component... children) {
        Div div = new Div(children);
        div.addClassNames(className.split(" "));
        return div;
    }

    static Span span(String className, String text) {
        Span span = new Span(text);
        span.addClassNames(className.split(" "));
        return span;
    }

    /** A place for faults, which a screen reader announces. It is hidden while empty. */
    static Div alert() {
        Div alert = div("alert");
        alert.getElement().setAttribute("role", "alert");
        return alert;
    }

    static Header topBar(Component... rest) {
        Anchor home = new Anchor("./", "Isopleth");
        home.addClassName("brand");
        Header header = new Header(home);
        header.add(rest);
        header.addClassName("top-bar");
        return header;
    }

    /** A quiet button that shows a symbol, and has a name for screen readers and for hovering. */
    static Button symbolButton(String symbol, String name, Runnable action) {
        Button button = new Button(symbol, click -> action.run());
        button.addThemeVariants(ButtonVariant.LUMO_TERTIARY_INLINE, ButtonVariant.LUMO_SMALL);
        button.addClassName("symbol");
        button.setAriaLabel(name);
        button.getElement().setAttribute("title", name);
        return button;
    }

    /** A field that applies what the user typed, and shows under itself why it could not. */
    static TextField field(String label, Consumer<String> apply) {
        TextField field = new TextField(label);
        field.addThemeVariants(TextFieldVariant.LUMO_SMALL);
        field.setManualValidation(true);
        field.addValueChangeListener(change -> {
            field.setInvalid(false);
            try {
                if (change.isFromClient()) {
                    apply.accept(change.getValue().strip());
                }
            } catch (BadInputException fault) {
                field.setErrorMessage(fault.getMessage());
                field.setInvalid(true);
            }
        });
        return field;
    }
}
