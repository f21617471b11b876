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
import org.isopleth.workspace.SavedViews;
import org.isopleth.workspace.Trash;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.TrashItem;

/** The list of the caller's saved views, newest first. A long one has a choice of project and a search. */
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
    private final Div root = Elements.div("shelf", filters, Elements.section("Saved views", views.root()));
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

    Div root() {
        return root;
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
        root.setVisible(!allViews.isEmpty());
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

    private Component card(SavedView view) {
        SavedViews all = context.workspace().views();
        Div actions = actions(
                TrashItem.Kind.VIEW, view.id(), view.name(), view.project(), () -> MoveDialog.open(context, view));
        if (has(ProjectRole.EDITOR, view.project())) {
            actions.addComponentAsFirst(Forms.action(
                    "Rename",
                    "Rename " + view.name(),
                    () -> Forms.askName(
                            "Rename the view", "Rename", view.name(), name -> all.rename(view.id(), name))));
        }
        return Elements.div(
                "view-card",
                new Anchor(
                        SiteAddresses.ofView(view.id()),
                        VersionList.thumbnail(all, view.id(), view.latest()),
                        Elements.span("title", view.name())),
                Elements.span("help", labelOf(view.project()) + Numbers.count(view.latest(), "version")),
                actions);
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

    private Div actions(TrashItem.Kind kind, String id, String name, String projectId, Runnable move) {
        Trash trash = context.workspace().trash();
        Div actions = Elements.div("actions");
        if (context.site().hasAccounts() && has(ProjectRole.OWNER, projectId)) {
            actions.add(Forms.action("Move", "Move " + name, move));
        }
        if (has(ProjectRole.EDITOR, projectId)) {
            actions.add(Forms.action(
                    "Delete", "Delete " + name, () -> TrashNotice.put(trash, kind, name + " is in the trash.", id)));
        }
        return actions;
    }
}
