package org.isopleth.web.upload;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Objection;
import org.isopleth.samples.Provenance;
import org.isopleth.web.ui.Detachment;
import org.isopleth.web.ui.Elements;
import org.isopleth.workspace.model.ReadingQuestion;

/** A dialog that shows the first rows of a run, and asks how they are to be read. */
final class ReadingQuestionDialog {
    private static final int MAX_COLUMNS_SHOWN = 8;

    private final Dialog dialog = new Dialog();
    private final Checkbox forAll = new Checkbox();
    private boolean answered;

    interface Reply {
        /** Takes the user's choice, which is empty if the run is to be left out. */
        void accept(Optional<Objection.Answer> choice, boolean isForAll);
    }

    private ReadingQuestionDialog() {}

    /**
     * Asks one question.
     *
     * @param others how many other runs have the same question
     * @param abandon is called if the dialog goes away without an answer, as when its page is closed
     */
    static void open(ReadingQuestion question, int others, Reply answer, Runnable abandon) {
        new ReadingQuestionDialog().show(question, others, answer, abandon);
    }

    private void show(ReadingQuestion question, int others, Reply answer, Runnable abandon) {
        forAll.setLabel("Do the same for " + Numbers.count(others, "other run") + " with this question");
        forAll.setVisible(others > 0);
        Div answers = div("reading-answers");
        for (Objection.Answer choice : question.objection().answers()) {
            answers.add(Elements.button(choice.action(), () -> finish(answer, Optional.of(choice))));
        }
        dialog.add(div(
                "reading-question",
                new Paragraph(question.objection().reason()),
                preview(question.columns(), question.run().isBareNumbers()),
                forAll,
                answers));
        dialog.setHeaderTitle("How should " + question.run().name() + " be read?");
        dialog.setWidth("46rem");
        dialog.setCloseOnOutsideClick(false);
        dialog.getFooter().add(new Button("Leave it out", click -> finish(answer, Optional.empty())));
        Detachment.whenRemoved(dialog, () -> {
            if (!answered) {
                abandon.run();
            }
        });
        dialog.open();
    }

    private void finish(Reply answer, Optional<Objection.Answer> choice) {
        if (!answered) {
            answered = true;
            dialog.close();
            answer.accept(choice, forAll.getValue());
        }
    }

    private static Div preview(List<Provenance.Column> columns, boolean hasNoNames) {
        Div preview = div("reading-preview");
        for (int index = 0; index < Math.min(columns.size(), MAX_COLUMNS_SHOWN); index++) {
            Div column = new Div(span(
                    "caption",
                    hasNoNames ? "Column " + (index + 1) : columns.get(index).name()));
            Numbers.toldApart(columns.get(index).first(), 6).forEach(value -> column.add(span("value", value)));
            preview.add(column);
        }
        if (columns.size() > MAX_COLUMNS_SHOWN) {
            preview.add(new Div(span("help", "and " + (columns.size() - MAX_COLUMNS_SHOWN) + " more")));
        }
        return preview;
    }
}
