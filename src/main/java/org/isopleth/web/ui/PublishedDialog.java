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
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.summary.PublishedValue;
import org.isopleth.web.manual.HelpTopic;

/** A dialog in which the published values of a parameter are pasted, or edited as one list. */
public final class PublishedDialog {
    private static final String TYPED = "event.target.value";
    private static final int PREVIEW_DELAY_MILLIS = 300;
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
        Div preview = Elements.div("published-preview");
        Consumer<String> showReading =
                text -> show(PublishedListReader.read(name.getValue().strip(), text), preview, fault);
        // The field's own value is not delayed, since a quick click would then apply an older text.
        list.getElement()
                .addEventListener(
                        "input",
                        input -> showReading.accept(input.getEventData().getString(TYPED)))
                .addEventData(TYPED)
                .debounce(PREVIEW_DELAY_MILLIS);
        name.addValueChangeListener(change -> showReading.accept(list.getValue()));
        showReading.accept(list.getValue());
        fault.addClassName("published-faults");
        Div form = Elements.div("form", name, list, fault, preview);
        form.add(more);

        Dialog dialog = HelpLinks.addTo(Forms.dialog("Published values", "Cancel", form), HelpTopic.PUBLISHED);
        dialog.setWidth("42rem");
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

    /** Shows the lines that are refused, and each label and value as it was understood. */
    private static void show(PublishedListReader.Reading reading, Div preview, Div fault) {
        fault.setText(String.join("\n", reading.faults()));
        preview.removeAll();
        List<PublishedList.Entry> entries = reading.entries();
        if (entries.isEmpty() || entries.size() > FigureSpec.MAX_PUBLISHED) {
            return;
        }
        long headings = entries.stream()
                .map(PublishedList.Entry::group)
                .filter(group -> !group.isEmpty())
                .distinct()
                .count();
        String counts = "Understood: " + Numbers.count(entries.size(), "value")
                + (headings == 0 ? "" : " under " + Numbers.count(headings, "heading")) + ". ";
        List<List<PlainTable.Cell>> rows = entries.stream()
                .map(entry -> List.of(
                        PlainTable.Cell.of(Labels.pieces(entry.label())),
                        PlainTable.Cell.of(
                                Label.ofTex(PublishedValue.parse(entry.value()).latexAmong(List.of(0.68)))),
                        PlainTable.Cell.of(Labels.pieces(entry.group()))))
                .toList();
        preview.add(
                Elements.span("help", counts + String.join(" ", reading.notes())),
                Elements.div("published-rows", new PlainTable("facts-table", List.of(), rows)));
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
