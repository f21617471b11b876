package org.isopleth.web.site;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouteAlias;
import java.util.List;
import org.isopleth.core.Numbers;
import org.isopleth.core.Timestamps;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.Trash;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.TrashItem;

/** The Trash page, which lists the deleted datasets and views that can still be restored. */
@Route(TrashView.ROUTE)
@RouteAlias("bin")
@PageTitle("Trash · Isopleth")
public final class TrashView extends GuardedView {
    static final String ROUTE = "trash";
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
        var items = new RebuiltOnChange<List<TrashItem>>("datasets trash", all -> rows(context, all));
        add(
                SiteBar.of(context),
                new Main(
                        new H1("Trash"),
                        new Paragraph("Deleted items stay here for " + Trash.RETENTION.toDays()
                                + " days, and take up space until they are removed."
                                + (context.site().hasAccounts()
                                        ? " The links to a view stop while it is here, and come back with it."
                                        : "")),
                        items.root()));
        return () -> items.show(context.workspace().trash().list());
    }

    private static List<Component> rows(PageContext context, List<TrashItem> items) {
        List<Project> projects = context.workspace().projects().list();
        return Forms.rows(items, item -> row(context, item, factsOf(context, item, projects)), "The trash is empty.");
    }

    private static Component row(PageContext context, TrashItem item, String facts) {
        Trash trash = context.workspace().trash();
        boolean isView = item.kind() == TrashItem.Kind.VIEW;
        Div row = Forms.row(
                item.name(),
                facts,
                Forms.action("Restore", "Restore " + item.name(), () -> trash.restore(item.kind(), item.id())));
        trash.revisedFrom(item)
                .ifPresent(dataset -> row.add(Forms.action(
                        "Use again",
                        "Use " + item.name() + " again",
                        () -> Forms.confirm(
                                "Use these chains again?",
                                dataset.name() + " gets them back, and its revision " + dataset.revision()
                                        + " goes to the trash. To have both, restore this one instead.",
                                "Use again",
                                () -> trash.putBack(item.id())))));
        if (context.access().isAtLeast(ProjectRole.OWNER, item.project())) {
            row.add(Forms.action(
                    "Delete for good",
                    "Delete " + item.name() + " for good",
                    () -> Forms.confirm(
                            "Delete " + item.name() + " for good?",
                            isView
                                    ? "All its versions, comments and links are deleted too."
                                    : "Saved views keep the samples that they were made from.",
                            "Delete for good",
                            () -> trash.purge(item.kind(), item.id()))));
        }
        return row;
    }

    /** Returns what tells an item from others of its name. */
    private static String factsOf(PageContext context, TrashItem item, List<Project> projects) {
        boolean hasAccounts = context.site().hasAccounts();
        boolean isView = item.kind() == TrashItem.Kind.VIEW;
        String place = projects.stream()
                .filter(project -> hasAccounts && project.id().equals(item.project()))
                .map(project -> " in " + project.title())
                .findFirst()
                .orElse("");
        return String.join(
                        " · ",
                        (item.isPaper() ? "Paper" : isView ? "View" : "Dataset") + place,
                        Numbers.count(item.size(), isView ? "version" : "row"),
                        (isView ? "saved " : "added ")
                                + Timestamps.format(item.added())
                                + (hasAccounts ? " by " + item.author() : ""))
                + "\nDeleted " + Timestamps.format(item.deleted());
    }
}
