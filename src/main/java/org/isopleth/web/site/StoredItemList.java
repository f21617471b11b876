package org.isopleth.web.site;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.core.WordFilter;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.explorer.sharing.VersionList;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.TrashItem;

/** The list of the caller's papers and saved views, newest first. A long one has a choice of project and a search. */
final class StoredItemList {
    private static final int MAX_SHOWN = 100;
    private static final int MAX_WITHOUT_SEARCH = 4;
    private static final Project ALL = new Project("", "All projects", ProjectRole.VIEWER, false);

    private final PageContext context;
    private final TextField search = Elements.field("", text -> refresh());
    private final Select<Project> project = Elements.select("", List.of(ALL), Project::title, chosen -> refresh());
    private final RebuiltOnChange<Found<SavedView>> views =
            new RebuiltOnChange<>("views", found -> found.rows(this::card));
    private final Div filters = Elements.div("filters", project, search);
    private final Div shelf = Elements.div("shelf", filters, Elements.section("Saved views", views.root()));
    private final RebuiltOnChange<Found<SavedView>> papers =
            new RebuiltOnChange<>("datasets papers", found -> found.rows(this::row));
    private final Div paperSection = Elements.section("Papers", papers.root());
    private List<Project> projects = List.of();

    /**
     * The items found. It includes the projects, since a row shows its project's name and depends on the caller's role
     * there.
     */
    private record Found<T>(List<T> items, List<Project> projects, String ifNone) {
        List<Component> rows(Function<T, Component> row) {
            List<Component> rows =
                    new ArrayList<>(Forms.rows(items.stream().limit(MAX_SHOWN).toList(), row, ifNone));
            if (items.size() > MAX_SHOWN) {
                rows.add(Elements.span("help", "Search to find the " + (items.size() - MAX_SHOWN) + " older ones."));
            }
            return rows;
        }
    }

    StoredItemList(PageContext context) {
        this.context = context;
        search.setPlaceholder("Search");
        search.setAriaLabel("Search views");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.setClearButtonVisible(true);
        project.setAriaLabel("Project");
    }

    List<Component> sections() {
        return List.of(paperSection, shelf);
    }

    void refresh() {
        List<Project> now = context.workspace().projects().list();
        if (!now.equals(projects)) {
            projects = now;
            String chosenId = project.getOptionalValue().orElse(ALL).id();
            Project chosen = now.stream()
                    .filter(each -> each.id().equals(chosenId))
                    .findFirst()
                    .orElse(ALL);
            project.setItems(Stream.concat(Stream.of(ALL), now.stream()).toList());
            project.setValue(chosen);
            project.setVisible(now.size() > 1);
        }
        List<SavedView> allViews = context.workspace().views().list();
        filters.setVisible(allViews.size() > MAX_WITHOUT_SEARCH);
        List<SavedView> allPapers = context.workspace().papers().list();
        paperSection.setVisible(!allPapers.isEmpty());
        papers.show(new Found<>(allPapers, projects, ""));
        shelf.setVisible(!allViews.isEmpty());
        views.show(new Found<>(
                allViews.stream()
                        .filter(view -> isWanted(view.name(), view.project()))
                        .toList(),
                projects,
                "No view matches."));
    }

    private boolean isWanted(String name, String projectId) {
        return !filters.isVisible()
                || (project.getOptionalValue()
                                .filter(chosen ->
                                        !chosen.equals(ALL) && !chosen.id().equals(projectId))
                                .isEmpty()
                        && WordFilter.of(search.getValue()).matches(name));
    }

    private Component row(SavedView paper) {
        return Forms.row(new Anchor(SiteAddresses.ofPaper(paper.id()), paper.name()), factsOf(paper), actions(paper));
    }

    private String factsOf(SavedView view) {
        return labelOf(view.project()) + Numbers.count(view.latest(), "version");
    }

    private Component card(SavedView view) {
        return Elements.div(
                "view-card",
                new Anchor(
                        SiteAddresses.ofView(view.id()),
                        VersionList.thumbnail(context.workspace().views(), view.id(), view.latest()),
                        Elements.span("title", view.name())),
                Elements.span("help", factsOf(view)),
                actions(view));
    }

    private String labelOf(String projectId) {
        return projects.stream()
                .filter(each -> context.site().hasAccounts() && each.id().equals(projectId))
                .map(each -> each.title() + " · ")
                .findFirst()
                .orElse("");
    }

    private boolean has(ProjectRole role, String projectId) {
        return projects.stream()
                .anyMatch(each -> each.id().equals(projectId) && each.role().covers(role));
    }

    private Div actions(SavedView view) {
        String name = view.name();
        Div actions = Elements.div("actions");
        if (has(ProjectRole.EDITOR, view.project())) {
            actions.add(Forms.action(
                    "Rename",
                    "Rename " + name,
                    () -> Forms.askName(
                            view.isPaper() ? "Rename the paper" : "Rename the view",
                            "Rename",
                            name,
                            typed -> context.workspace().views().rename(view.id(), typed))));
            if (context.site().hasAccounts() && has(ProjectRole.OWNER, view.project())) {
                actions.add(Forms.action("Move", "Move " + name, () -> MoveDialog.open(context, view)));
            }
            actions.add(Forms.action(
                    "Delete",
                    "Delete " + name,
                    () -> TrashNotice.put(
                            context.workspace().trash(), TrashItem.Kind.VIEW, name + " is in the trash.", view.id())));
        }
        return actions;
    }
}
