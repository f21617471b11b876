package org.isopleth.web.site;

import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;

/** A dialog that moves a dataset or a view to another project, and first says who will see it. */
final class MoveDialog {
    private MoveDialog() {}

    static void open(PageContext context, StoredDataset dataset) {
        Select<Project> target = choice(context, dataset.project());
        target.setHelperText(
                "Its members will see it. Saved views keep their own copies, and so do their links for guests.");
        Forms.ask(
                "Move " + dataset.name(),
                "Move",
                () -> context.workspace()
                        .datasets()
                        .move(dataset.source(), target.getValue().id()),
                target);
    }

    static void open(PageContext context, SavedView view) {
        Select<Project> target = choice(context, view.project());
        target.setHelperText("Its members will see it, with its history, comments and samples.");
        Span links = Elements.span("caution", "");
        Runnable showLinks = () -> links.setText(describe(context.workspace()
                .shareLinks()
                .afterMoving(view.id(), target.getValue().id())));
        showLinks.run();
        target.addValueChangeListener(change -> Forms.attempt(showLinks));
        Forms.ask(
                "Move " + view.name(),
                "Move",
                () -> context.workspace()
                        .views()
                        .move(view.id(), target.getValue().id()),
                target,
                links);
    }

    private static Select<Project> choice(PageContext context, String from) {
        List<Project> targets = context.projectsToEdit().stream()
                .filter(each -> !each.id().equals(from))
                .toList();
        if (targets.isEmpty()) {
            throw new BadInputException(
                    "There is no other project that you can add to. Make one on the Projects page.");
        }
        return Forms.choice("To the project", targets, Project::title);
    }

    private static String describe(List<ShareLink> links) {
        long working = links.stream().filter(ShareLink::isActive).count();
        long paused = links.size() - working;
        List<String> sentences = new ArrayList<>();
        if (paused > 0) {
            sentences.add(Numbers.count(paused, "link")
                    + " for guests will be paused. A link works only while its maker is an owner of the"
                    + " view's project. An owner there can take it over, under Share.");
        }
        if (working > 0) {
            sentences.add(Numbers.count(working, "link") + " for guests will work there too.");
        }
        if (links.stream().anyMatch(link -> link.isActive() && link.follows())) {
            sentences.add("Guests will see the versions that the project's editors save.");
        }
        return String.join(" ", sentences);
    }
}
