package org.isopleth.web.paper;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperNames;
import org.isopleth.paper.PaperSpecs;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.web.paper.adding.PaperItem;
import org.isopleth.web.table.TableDialog;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;

/** The sections with a paper's figures and tables. */
record PaperFileCards(PaperActions actions, OpenPaper open) {
    List<Component> sections() {
        Div figures = Elements.div("paper-figures");
        open.paper().figures().keySet().forEach(name -> figures.add(figure(name)));
        Div tables = Elements.div("datasets");
        open.paper().tables().keySet().forEach(name -> tables.add(table(name)));
        List<Component> sections = new ArrayList<>();
        if (figures.getComponentCount() > 0) {
            sections.add(Elements.section("Figures", figures));
        }
        if (tables.getComponentCount() > 0) {
            sections.add(Elements.section("Tables", tables));
        }
        if (open.isEditable()) {
            sections.add(
                    Elements.span("help", "To add a figure or a table, make it as usual, and choose Add to paper."));
        }
        return sections;
    }

    private Component figure(String name) {
        String file = PaperNames.fileOfFigure(name);
        FigureSpec spec = new PaperSpecs(open.paper()).figure(name);
        Div card = Elements.div(
                "view-card",
                actions.preview(open, file),
                Elements.span("title", file),
                buttons(file, () -> actions.explore(open, file, spec), paper -> paper.withoutFigure(name)));
        warningsOf(file).ifPresent(card::add);
        return card;
    }

    private Component table(String name) {
        String file = PaperNames.fileOfTable(name);
        TableSpec spec = new PaperSpecs(open.paper()).table(name);
        Div row = Forms.row(
                file,
                Numbers.count(spec.datasets().size(), "run") + " · "
                        + NameLists.brief(output(file).parameters()),
                buttons(file, () -> openTable(file, spec), paper -> paper.withoutTable(name)));
        warningsOf(file).ifPresent(row::add);
        return row;
    }

    private void openTable(String file, TableSpec spec) {
        TableDialog.open(actions.context(), actions.session(), spec, new PaperItem(open.id(), file));
    }

    private BuildRecord.Output output(String file) {
        return open.build().file(file).orElseThrow();
    }

    private Div buttons(String file, Runnable show, UnaryOperator<Paper> remove) {
        String verb = open.isEditable() ? "Edit" : "Open";
        Div buttons = Elements.div(
                "actions", actions.download(open, file, "Download"), Forms.action(verb, verb + " " + file, show));
        if (open.isEditable()) {
            buttons.add(Forms.action(
                    "Remove",
                    "Remove " + file,
                    () -> actions.ask(
                            "Remove " + file + "?",
                            "Remove",
                            () -> actions.changing(open, "Removed " + file, remove),
                            new Span("Its lasting address will stop working. Earlier versions keep the file,"
                                    + " and its runs stay in the paper."))));
        }
        return buttons;
    }

    private Optional<Component> warningsOf(String file) {
        return WarningFold.of(output(file).warnings());
    }
}
