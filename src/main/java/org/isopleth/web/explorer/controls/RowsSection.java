package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for the rows of whisker plots and forest plots: their order, their numbers, ridges, and the runs' headings. */
final class RowsSection {
    private final SpecEditor editor;
    private final OptionFields fields;
    private final Component ridges;
    private final Div headingList = new Div();
    private final Component headings = Elements.collapsible("Headings of the runs", headingList);
    private final Map<Integer, TextField> headingFields = new LinkedHashMap<>();
    private final Div root;

    RowsSection(SpecEditor editor) {
        this.editor = editor;
        fields = OptionFields.ofFigure(editor);
        ridges = fields.check("Ridges", FigureOptions.RIDGES);
        root = Elements.section(
                "Rows",
                Elements.div(
                        "row-choices",
                        fields.select("Order", FigureOptions.SORT),
                        Elements.div("row-checks", fields.check("Numbers", FigureOptions.TITLES), ridges)),
                headings,
                fields.fault());
        root.setVisible(false);
    }

    Div root() {
        return root;
    }

    void show(FigureSpec spec) {
        root.setVisible(spec.kind().hasWhiskers());
        ridges.setVisible(spec.kind().hasSharedAxis());
        fields.show(spec.options());
    }

    void show(FigureSpec spec, List<RunDescription> runs) {
        List<Integer> wanted = IntStream.range(0, runs.size())
                .filter(index -> !spec.datasets().get(index).isPublished())
                .boxed()
                .toList();
        if (!wanted.equals(List.copyOf(headingFields.keySet()))) {
            headingFields.clear();
            headingList.removeAll();
            for (int index : wanted) {
                TextField field = Elements.field(
                        "",
                        text -> editor.edit(
                                now -> now.withDataset(index, run -> run.with(DatasetOptions.GROUP, text))));
                field.setPlaceholder("none");
                headingFields.put(index, field);
                headingList.add(field);
            }
        }
        headingFields.forEach((index, field) -> {
            field.setLabel("Heading of " + RunDescription.titleOf(spec, runs, index));
            field.setValue(spec.datasets().get(index).group());
        });
        headings.setVisible(!spec.kind().hasSharedAxis() && !wanted.isEmpty() && runs.size() > 1);
    }
}
