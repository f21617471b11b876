package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.ComboBoxBase;
import com.vaadin.flow.component.combobox.ComboBoxVariant;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBoxVariant;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.select.SelectVariant;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.textfield.TextFieldVariant;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;

/** Factory methods for the small components that pages are made of. */
public final class Elements {
    private Elements() {}

    public static Div div(String className, Component... children) {
        Div div = new Div(children);
        div.addClassNames(className.split(" "));
        return div;
    }

    public static Span span(String className, String text) {
        Span span = new Span(text);
        span.addClassNames(className.split(" "));
        return span;
    }

    /** Returns a place for error messages, which a screen reader announces. It is hidden while empty. */
    public static Div alert() {
        Div alert = div("alert");
        alert.getElement().setAttribute("role", "alert");
        return alert;
    }

    public static Header topBar(Component... rest) {
        Anchor home = new Anchor("./", "Isopleth");
        home.addClassName("brand");
        Header header = new Header(home);
        header.add(rest);
        header.add(HelpLinks.toFrontPage());
        header.addClassName("top-bar");
        return header;
    }

    /** Returns a borderless button that shows a symbol, and has a name for screen readers and for its tooltip. */
    public static Button symbolButton(String symbol, String name, Runnable action) {
        Button button = new Button(symbol, click -> action.run());
        button.addThemeVariants(ButtonVariant.LUMO_TERTIARY_INLINE, ButtonVariant.LUMO_SMALL);
        button.addClassName("symbol");
        button.setAriaLabel(name);
        button.getElement().setAttribute("title", name);
        return button;
    }

    public static Button button(String words, Runnable action) {
        Button button = new Button(words, click -> action.run());
        button.addThemeVariants(ButtonVariant.LUMO_SMALL);
        return button;
    }

    /** Lets a button take several quick clicks. Any other button acts once on a double click. */
    public static Button repeatable(Button button) {
        button.getElement().setAttribute("data-repeatable", true);
        return button;
    }

    public static Div section(String title, Component... children) {
        Div section = div("section", new H2(title));
        section.add(children);
        return section;
    }

    /** Returns a row of controls that a screen reader announces as one group. */
    public static Div group(String name, Component... children) {
        Div group = div("control-row", children);
        group.getElement().setAttribute("role", "group").setAttribute("aria-label", name);
        return group;
    }

    /** Hides the field's label from all but screen readers. */
    public static TextField unlabelled(TextField field) {
        field.setAriaLabel(field.getLabel());
        field.setLabel(null);
        return field;
    }

    public static Checkbox check(String label, Consumer<Boolean> apply) {
        return onUserChange(new Checkbox(label), apply);
    }

    public static Input colorInput(Consumer<String> apply) {
        Input color = new Input(ValueChangeMode.ON_CHANGE);
        color.setType("color");
        color.setAriaLabel("Colour");
        return onUserChange(color, apply);
    }

    public static <T> Select<T> select(String label, List<T> items, Function<T, String> title, Consumer<T> apply) {
        Select<T> select = new Select<>();
        select.setLabel(label);
        select.setItemLabelGenerator(title::apply);
        select.setItems(items);
        select.addThemeVariants(SelectVariant.LUMO_SMALL);
        return onUserChange(select, (T value) -> Optional.ofNullable(value).ifPresent(apply));
    }

    /** Returns a box that picks one of many names by typing. Clearing it applies an empty name. */
    public static ComboBox<String> nameBox(String label, Consumer<String> apply) {
        ComboBox<String> box = new ComboBox<>(label, List.of());
        box.addThemeVariants(ComboBoxVariant.LUMO_SMALL);
        box.setClearButtonVisible(true);
        box.setPlaceholder("none");
        box.getStyle().set("--vaadin-combo-box-overlay-width", "14rem");
        return onUserChange(box, (String name) -> apply.accept(Objects.requireNonNullElse(name, "")));
    }

    /** Returns a box that picks several names, in the order in which the user picks them. */
    public static MultiSelectComboBox<String> multiSelect(String label, Consumer<List<String>> apply) {
        MultiSelectComboBox<String> box = new MultiSelectComboBox<>(label, List.of());
        box.addThemeVariants(MultiSelectComboBoxVariant.LUMO_SMALL);
        box.setAutoExpand(MultiSelectComboBox.AutoExpandMode.VERTICAL);
        // When the box is first shown it reports an empty selection, which may arrive after the real one is set.
        // Only a user causes the "change" event.
        var isByUser = new AtomicBoolean();
        box.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                isByUser.set(false);
                UI.getCurrent().beforeClientResponse(box, context -> {
                    if (!isByUser.get()) {
                        box.setValue(change.getOldValue());
                    }
                });
            }
        });
        box.getElement().addEventListener("change", event -> {
            isByUser.set(true);
            apply.accept(List.copyOf(box.getValue()));
        });
        return box;
    }

    /** Sets the items of a box only if they differ, since new items would close an open list. */
    public static void setItemsIfChanged(ComboBoxBase<?, String, ?> box, List<String> names) {
        if (!box.getListDataView().getItems().toList().equals(names)) {
            box.setItems(names);
        }
    }

    /** Makes a field apply the user's changes, but not the changes that only show the current spec. */
    private static <V, F extends HasValue<? extends HasValue.ValueChangeEvent<V>, V>> F onUserChange(
            F field, Consumer<V> apply) {
        field.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                apply.accept(change.getValue());
            }
        });
        return field;
    }

    /** Returns a field that applies what the user typed, and shows the reason below it if that is refused. */
    public static TextField field(String label, Consumer<String> apply) {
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

    /**
     * Returns a collapsible section. Its contents reach the browser when it is first opened, since fields are slow to
     * build there.
     */
    public static Details collapsible(String title, Component... contents) {
        Details fold = new Details(title, contents);
        Stream.of(contents).forEach(part -> part.setVisible(false));
        fold.addOpenedChangeListener(change -> Stream.of(contents).forEach(part -> part.setVisible(true)));
        return fold;
    }
}
