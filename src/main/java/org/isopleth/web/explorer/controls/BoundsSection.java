package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.latex.Labels;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for the bounds of the plotted parameters, run by run. */
final class BoundsSection {
    private final SpecEditor editor;
    private final Div list = div("bounds");
    private final Map<Key, BoundsRow> rows = new LinkedHashMap<>();

    private record Key(int run, String title, String parameter) {}

    BoundsSection(SpecEditor editor) {
        this.editor = editor;
    }

    Details root() {
        String help =
                "A bound tells the smoothing where the prior ends; it cuts no samples. A marker is a dashed line.";
        return Elements.collapsible("Bounds and markers", span("help", help), list);
    }

    void show(FigureSpec spec, List<RunDescription> runs, List<String> plotted) {
        List<Key> keys = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            String title = runs.size() > 1
                    ? spec.datasets().get(run).titleOr(runs.get(run).name())
                    : "";
            for (String name : plotted) {
                if (runs.get(run).sampled() && runs.get(run).parameter(name).isPresent()) {
                    keys.add(new Key(run, title, name));
                }
            }
        }
        if (!keys.equals(List.copyOf(rows.keySet()))) {
            rebuild(keys);
        }
        rows.forEach((key, row) ->
                row.show(spec, runs.get(key.run()).parameter(key.parameter()).orElseThrow()));
    }

    private void rebuild(List<Key> keys) {
        rows.clear();
        list.removeAll();
        int headed = -1;
        for (Key key : keys) {
            if (key.run() != headed && !key.title().isEmpty()) {
                list.add(new H3(Labels.plain(key.title())));
                headed = key.run();
            }
            BoundsRow row = new BoundsRow(key.run(), key.parameter(), editor);
            rows.put(key, row);
            list.add(row.root());
        }
    }
}
