package org.isopleth.web.site;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.isopleth.core.Timestamps;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.Trash;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.TrashItem;

/** The Bin page, which lists the deleted datasets and views that can still be restored. */
@Route(TrashView.ROUTE)
@PageTitle("Bin · Isopleth")
public final class TrashView extends GuardedView {
    static final String ROUTE = "bin";
    private static final long serialVersionUID = 1;

    TrashView(PageContextFactory contexts) {
        super(contexts, "home");
    }

    @Override
    public void checkAccess(PageContext context) {
        context.access().signedIn();
    }

    @Override
    public GuardedContent build(PageContext context) {
        var items = new RebuiltOnChange<List<TrashItem>>(
                "datasets", all -> Forms.rows(all, item -> row(context, item), "The bin is empty."));
        add(
                SiteBar.of(context),
                new Main(
                        new H1("Bin"),
                        new Paragraph("What is deleted waits here for " + Trash.RETENTION.toDays()
                                + " days, and takes up room until it is gone."),
                        items.root()));
        return () -> items.show(context.workspace().trash().list());
    }

    private static Component row(PageContext context, TrashItem item) {
        Trash trash = context.workspace().trash();
        boolean isView = item.kind() == TrashItem.Kind.VIEW;
        Div row = Forms.row(
                item.name(),
                (isView ? "View" : "Dataset") + " · deleted " + Timestamps.format(item.deleted()),
                Forms.action("Restore", "Restore " + item.name(), () -> trash.restore(item.kind(), item.id())));
        if (context.access().isAtLeast(ProjectRole.OWNER, item.project())) {
            row.add(Forms.action(
                    "Delete for good",
                    "Delete " + item.name() + " for good",
                    () -> Forms.confirm(
                            "Delete " + item.name() + " for good?",
                            isView
                                    ? "All its versions, comments and links go with it."
                                    : "Saved views keep the samples that they were made from.",
                            "Delete for good",
                            () -> trash.purge(item.kind(), item.id()))));
        }
        return row;
    }
}
