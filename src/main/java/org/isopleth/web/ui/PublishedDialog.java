package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;

/** A dialog in which the published values of a parameter are pasted, or edited as one list. */
public final class PublishedDialog {
    private static final String EXAMPLE = """
            Early universe:
            CMB   67.4 ± 0.5
            BAO   68.5 +- 0.6

            Late universe:
            Cepheids   73.04 ± 1.04
            Lenses   73.3 +1.7 -1.8
            Sirens   < 82 (95%)""";

    private PublishedDialog() {}

    /**
     * Opens the dialog with the values that these datasets already have.
     *
     * @param accept it may still refuse the list by throwing
     * @param more further fields, which go under the list
     */
    public static void open(
            String parameter, List<DatasetSpec> datasets, Consumer<PublishedList> accept, Component... more) {
        TextField name = Forms.text("Parameter", parameter);
        name.setHelperText("Its name in your runs, if you have any, such as H0, S8 or mnu.");
        TextArea list = new TextArea("Values");
        list.setPlaceholder(EXAMPLE);
        list.setHelperText("A label and a value on each line. A line with no value is a heading."
                + " You can also paste columns from a spreadsheet or a LaTeX table.");
        list.addClassName("published-list");
        list.setValue(PublishedList.of(parameter, datasets).text());
        name.addValueChangeListener(change -> {
            if (list.getValue()
                    .equals(PublishedList.of(change.getOldValue().strip(), datasets)
                            .text())) {
                list.setValue(
                        PublishedList.of(change.getValue().strip(), datasets).text());
            }
        });
        Div fault = Elements.alert();
        Div form = Elements.div("form", name, list);
        form.add(more);
        form.add(fault);
        Dialog dialog = Forms.dialog("Published values", "Cancel", form);
        dialog.setWidth("36rem");
        dialog.setCloseOnOutsideClick(false);
        dialog.getFooter()
                .add(Forms.primary(
                        "Draw them",
                        () -> FailureMessages.runShowingErrorIn(fault, () -> {
                            PublishedList typed =
                                    PublishedList.parse(name.getValue().strip(), list.getValue());
                            if (typed.entries().isEmpty()
                                    && PublishedList.of(typed.parameter(), datasets)
                                            .entries()
                                            .isEmpty()) {
                                throw new BadInputException(
                                        "Type or paste at least one value. The grey text is only an example.");
                            }
                            accept.accept(typed);
                            dialog.close();
                        })));
        dialog.open();
        list.focus();
    }

    /** Returns a button that starts a figure from a list alone, with no run. */
    public static Button startButton(Consumer<FigureSpec> show) {
        String words = "No samples? Paste a list of published values";
        Button button = Elements.symbolButton(
                words,
                words,
                () -> open("H0", List.of(), typed -> {
                    FigureSpec spec = FigureSpec.of(List.of("")).withDatasets(typed.appliedTo(List.of()));
                    show.accept(asWhiskers(spec, typed.parameter()));
                }));
        button.addClassName("paste-values");
        return button;
    }

    /** Returns the figure as whiskers of one parameter, with the text of each value. */
    public static FigureSpec asWhiskers(FigureSpec spec, String parameter) {
        return spec.withParameters(List.of(parameter))
                .with(FigureOptions.KIND, Option.idOf(FigureKind.WHISKERS))
                .with(FigureOptions.TITLES, "true");
    }
}
