package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.notification.NotificationVariant;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.signin.Authenticator;

/** Factory methods for small forms, dialogs and notifications, and for the rows and sections of a page. */
public final class Forms {
    private static final int NOTICE_MILLIS = 8000;

    private Forms() {}

    public static Button primary(String words, Runnable action) {
        Button button = new Button(words, click -> action.run());
        button.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        return button;
    }

    /** Returns a borderless button. If its action is refused, a notification shows the reason. */
    public static Button action(String words, String name, Runnable action) {
        return Elements.symbolButton(words, name, () -> attempt(action));
    }

    public static void attempt(Runnable action) {
        try {
            action.run();
        } catch (BadInputException refusal) {
            notice(String.valueOf(refusal.getMessage())).addThemeVariants(NotificationVariant.LUMO_ERROR);
        }
    }

    public static Notification notice(String words, Component... more) {
        Div body = Elements.div("notice", new Span(words));
        body.add(more);
        Notification notice = new Notification(body);
        notice.setDuration(NOTICE_MILLIS);
        notice.open();
        return notice;
    }

    public static TextField text(String label, String value) {
        TextField field = new TextField(label);
        field.setValue(value);
        field.setValueChangeMode(ValueChangeMode.EAGER);
        return field;
    }

    public static PasswordField password(String label, Autocomplete use) {
        PasswordField field = new PasswordField(label);
        field.setAutocomplete(use);
        field.setValueChangeMode(ValueChangeMode.EAGER);
        if (use == Autocomplete.NEW_PASSWORD) {
            field.setHelperText("At least " + Authenticator.MIN_PASSWORD_LENGTH + " characters.");
        }
        return field;
    }

    /** Returns a drop-down list with its first item selected. */
    public static <T> Select<T> choice(String label, List<T> items, Function<T, String> title) {
        Select<T> select = new Select<>();
        select.setLabel(label);
        select.setItemLabelGenerator(title::apply);
        select.setItems(items);
        items.stream().findFirst().ifPresent(select::setValue);
        return select;
    }

    public static Select<ProjectRole> role() {
        Select<ProjectRole> role =
                choice("Role", List.of(ProjectRole.EDITOR, ProjectRole.VIEWER, ProjectRole.OWNER), ProjectRole::id);
        role.setHelperText(
                "Viewers explore, download and comment. Editors also add, save and delete. Owners also choose members and share by link.");
        return role;
    }

    /** Returns a form that is submitted by Enter in any of its one-line fields. */
    public static Div form(Runnable submit, Component... fields) {
        Div form = Elements.div("form", fields);
        form.getElement()
                .addEventListener("keydown", key -> submit.run())
                .setFilter("event.key === 'Enter' && event.target.matches('input[type=text], input[type=password]')");
        return form;
    }

    /** Returns a dialog that has a button to close it. */
    public static Dialog dialog(String title, String closeWords, Component... body) {
        Dialog dialog = new Dialog(body);
        dialog.setHeaderTitle(title);
        dialog.setWidth("30rem");
        dialog.getFooter().add(new Button(closeWords, click -> dialog.close()));
        return dialog;
    }

    /** Opens a dialog for an action. If the action is refused, the dialog stays open and shows the reason. */
    public static void ask(String title, String verb, Runnable action, Component... fields) {
        Div fault = Elements.alert();
        Dialog dialog = dialog(title, "Cancel");
        Runnable submit = () -> FailureMessages.runShowingErrorIn(fault, () -> {
            if (dialog.isOpened()) {
                action.run();
                dialog.close();
            }
        });
        Div form = form(submit, fields);
        form.add(fault);
        dialog.add(form);
        dialog.getFooter().add(primary(verb, submit));
        dialog.open();
        if (fields[0] instanceof TextField first) {
            first.setAutoselect(true);
            first.focus();
        }
    }

    public static void askName(String title, String verb, String old, Consumer<String> action) {
        TextField name = text("Name", old);
        ask(title, verb, () -> action.accept(name.getValue()), name);
    }

    public static void confirm(String title, String text, String verb, Runnable action) {
        ask(title, verb, action, new Span(text));
    }

    /** Shows a secret that cannot be shown again, because only its hash is stored. */
    public static void showOnce(String title, String label, String secret, String help) {
        Dialog dialog = dialog(
                title,
                "Done",
                Elements.div(
                        "form",
                        new CopyField(label, secret),
                        Elements.span("help", help + " It is shown only this once.")));
        dialog.setWidth("40rem");
        dialog.setCloseOnOutsideClick(false);
        dialog.open();
    }

    /** Returns one row of a list: a title above its details, and then its controls. */
    public static Div row(Component title, String facts, Component... controls) {
        Div row = Elements.div("dataset", Elements.div("dataset-text", title, Elements.span("help", facts)));
        row.add(controls);
        return row;
    }

    public static Div row(String title, String facts, Component... controls) {
        return row(Elements.span("title", title), facts, controls);
    }

    public static <T> List<Component> rows(List<T> items, Function<T, Component> row, String ifNone) {
        return items.isEmpty()
                ? List.of(Elements.span("help", ifNone))
                : items.stream().map(row).toList();
    }

    public static Div section(String title, Component control, Component... body) {
        Div section = Elements.div("section", Elements.div("list-heading", new H2(title), control));
        section.add(body);
        return section;
    }
}
