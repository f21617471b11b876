package org.isopleth.web.site;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;

/** A dialog that moves a dataset or a view to another project, and first says who will see it. */
final class MoveDialog {
    private MoveDialog() {}

    /** Asks where to move runs, among the projects other than the one that they are all in. */
    static void openForRuns(PageContext context, String name, String from, Consumer<String> move) {
        Select<Project> target = choice(context, from);
        whenChosen(
                target,
                project -> target.setHelperText((project.isPrivate() ? "Only you will see " : "Its members will see ")
                        + name + ". Saved views keep their own copies, and so do their links for guests."));
        Forms.ask("Move " + name, "Move", () -> move.accept(target.getValue().id()), target);
    }

    static void open(PageContext context, SavedView view) {
        Select<Project> target = choice(context, view.project());
        Div warnings = Elements.div("form");
        whenChosen(target, project -> {
            target.setHelperText(
                    project.isPrivate()
                            ? "It will be in your private project, which has no other members."
                            : "Its members will see it, with its history and comments.");
            warnings.removeAll();
            warningsOf(context, view, project).forEach(warning -> warnings.add(HelpLinks.warning("caution", warning)));
            warnings.setVisible(warnings.getComponentCount() > 0);
        });
        Forms.ask(
                "Move " + view.name(),
                "Move",
                () -> context.workspace()
                        .views()
                        .move(view.id(), target.getValue().id()),
                target,
                warnings);
    }

    /** Runs the action for the first choice, and for each later one. */
    private static void whenChosen(Select<Project> target, Consumer<Project> action) {
        action.accept(target.getValue());
        target.addValueChangeListener(change -> Forms.attempt(() -> action.accept(change.getValue())));
    }

    private static List<String> warningsOf(PageContext context, SavedView view, Project target) {
        List<String> warnings = new ArrayList<>(context.workspace()
                .views()
                .effectsOfMoving(view.id(), target.id())
                .warnings());
        List<ShareLink> links = context.workspace().shareLinks().afterMoving(view.id(), target.id());
        if (!links.isEmpty()) {
            warnings.add(describe(links));
        }
        return warnings;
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
