package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.isopleth.library.Bin;
import org.isopleth.library.Role;
import org.isopleth.library.Words;

/** What has been deleted, and can still be brought back. */
@Route(BinView.ROUTE)
@PageTitle("Bin · Isopleth")
public final class BinView extends GuardedView {
    static final String ROUTE = "bin";
    private static final long serialVersionUID = 1;

    BinView(Gate gate) {
        super(gate, "home");
    }

    @Override
    void check(Visit visit) {
        visit.access().signedIn();
    }

    @Override
    Content build(Visit visit) {
        var items = new Redrawn<List<Bin.Item>>(
                "datasets", all -> Forms.rows(all, item -> row(visit, item), "The bin is empty."));
        add(
                SiteBar.of(visit),
                new Main(
                        new H1("Bin"),
                        new Paragraph("What is deleted waits here for " + Bin.KEPT_FOR.toDays()
                                + " days, and takes up room until it is gone."),
                        items.root()));
        return () -> items.show(visit.library().bin().list());
    }

    private static Component row(Visit visit, Bin.Item item) {
        Bin bin = visit.library().bin();
        boolean isView = item.kind() == Bin.Kind.VIEW;
        Div row = Forms.row(
                item.name(),
                (isView ? "View" : "Dataset") + " · deleted " + Words.time(item.binned()),
                Forms.action("Restore", "Restore " + item.name(), () -> bin.restore(item.kind(), item.id())));
        if (visit.access().isAtLeast(Role.OWNER, item.project())) {
            row.add(Forms.action(
                    "Delete for good",
                    "Delete " + item.name() + " for good",
                    () -> Forms.confirm(
                            "Delete " + item.name() + " for good?",
                            isView
                                    ? "All its versions, comments and links go with it."
                                    : "Saved views keep the samples that they were made from.",
                            "Delete for good",
                            () -> bin.purge(item.kind(), item.id()))));
        }
        return row;
    }
}
