package org.isopleth.web.paper;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.paper.BuildRecord;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.LimitChangeTable;
import org.isopleth.workspace.PaperFiles;

/** The section that says which of a paper's numbers moved since an earlier version, which the user may choose. */
final class PaperChanges {
    private PaperChanges() {}

    /** Returns nothing if the caller cannot open the version before this one. */
    static Optional<Component> of(PaperFiles files, OpenPaper open) {
        int number = open.version().number();
        return files.recordIfOpen(open.id(), number - 1).map(before -> {
            Div body = Elements.div("form");
            Select<Integer> since = Elements.select(
                    "",
                    IntStream.iterate(number - 1, each -> each > 0, each -> each - 1)
                            .boxed()
                            .toList(),
                    each -> "since version " + each,
                    chosen -> show(open.build(), files.recordIfOpen(open.id(), chosen), body));
            since.setAriaLabel("Compare with");
            since.setValue(number - 1);
            show(open.build(), Optional.of(before), body);
            Div section = Forms.section("What moved", since, body);
            section.addClassName("moved");
            return section;
        });
    }

    private static void show(BuildRecord now, Optional<BuildRecord> earlier, Div body) {
        body.removeAll();
        if (earlier.isEmpty()) {
            body.add(Elements.span("help", "That version is not shared with you."));
            return;
        }
        now.lossesSince(earlier.get()).forEach(loss -> body.add(HelpLinks.warning("caution", loss)));
        body.add(new LimitChangeTable(now.changesSince(earlier.get())));
        List<String> changed = now.filesChangedSince(earlier.get());
        body.add(Elements.span(
                "help",
                changed.isEmpty() ? "No file has changed." : "New or changed: " + String.join(", ", changed) + "."));
    }
}
