package org.isopleth.web.ui;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.revision.LimitChange;

/** The limits that moved, with the largest change first. A long list shows its start, and more on request. */
public final class LimitChangeTable extends Div {
    private static final long serialVersionUID = 1;
    private static final int SHOWN_AT_FIRST = 10;
    private static final int SHOWN_PER_CLICK = 200;
    private static final String LARGE_BACKGROUND = "#fff1d6";
    private static final String LARGE_TEXT = "#6b4100";

    public LimitChangeTable(List<LimitChange> changes) {
        addClassName("limit-changes");
        if (changes.isEmpty()) {
            add(Elements.div("hint", Elements.span("words", "Every limit is printed as it was.")));
        } else {
            show(changes.stream().sorted(LimitChange.LARGEST_FIRST).toList(), (int) Math.max(
                    SHOWN_AT_FIRST,
                    Math.min(
                            SHOWN_PER_CLICK,
                            changes.stream().filter(LimitChange::isLarge).count())));
        }
    }

    private void show(List<LimitChange> changes, int count) {
        removeAll();
        add(new PlainTable(
                "changes-table",
                Stream.of("Run", "Parameter", "Moved by", "Was", "Now", "Level")
                        .map(PlainTable.Cell::of)
                        .toList(),
                changes.stream().limit(count).map(LimitChangeTable::row).toList()));
        if (changes.size() > count) {
            Button more = Elements.button(
                    "Show more (" + Numbers.count(changes.size() - count, "smaller change") + ")",
                    () -> show(changes, count + SHOWN_PER_CLICK));
            more.addThemeVariants(ButtonVariant.LUMO_TERTIARY);
            add(more);
        }
    }

    private static List<PlainTable.Cell> row(LimitChange change) {
        List<Label> movement = List.of(new Label(change.movement(), false));
        return List.of(
                PlainTable.Cell.of(Labels.pieces(change.run())),
                PlainTable.Cell.of(change.parameter()),
                change.isLarge()
                        ? new PlainTable.Cell(movement, LARGE_BACKGROUND, LARGE_TEXT)
                        : PlainTable.Cell.of(movement),
                limit(change.was()),
                limit(change.now()),
                PlainTable.Cell.of(Numbers.percent(change.level(), 6)));
    }

    private static PlainTable.Cell limit(String latex) {
        return latex.equals("---") ? PlainTable.Cell.of("no limit") : PlainTable.Cell.of(new Label(latex, true));
    }
}
