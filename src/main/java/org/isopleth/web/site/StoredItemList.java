package org.isopleth.web.site;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.core.Numbers;
import org.isopleth.core.Timestamps;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.explorer.sharing.VersionList;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.SavedViews;
import org.isopleth.workspace.Trash;
import org.isopleth.workspace.model.Person;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;

/** The list of the caller's saved views and datasets, newest first, with a choice of project and a search. */
final class StoredItemList {
    private static final int MAX_SHOWN = 100;
    private static final Project ALL = new Project("", "All projects", ProjectRole.VIEWER, false);

    private final PageContext context;
    private final Function<StoredDataset, String> addressOf;
    private final TextField search = Elements.field("", text -> refresh());
    private final Select<Project> project = Elements.select("", List.of(ALL), Project::title, chosen -> refresh());
    private final RebuiltOnChange<Found<SavedView>> views =
            new RebuiltOnChange<>("views", found -> found.rows(this::card));
    private final RebuiltOnChange<Found<StoredDataset>> datasets =
            new RebuiltOnChange<>("datasets", found -> found.rows(this::row));
    private final Div viewSection = Elements.section("Saved views", views.root());
    private List<Project> projects = List.of();
    private List<Person> people = List.of();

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

    StoredItemList(PageContext context, Function<StoredDataset, String> addressOf) {
        this.context = context;
        this.addressOf = addressOf;
        search.setPlaceholder("Search");
        search.setAriaLabel("Search datasets and views");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.setClearButtonVisible(true);
        project.setAriaLabel("Project");
    }

    Div root() {
        return Elements.div(
                "shelf",
                Elements.div("filters", project, search),
                viewSection,
                Elements.section("Datasets", datasets.root()));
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
        people = context.workspace().projects().people();
        List<SavedView> allViews = context.workspace().views().list();
        List<StoredDataset> allDatasets = context.workspace().datasets().list();
        search.setVisible(!allViews.isEmpty() || !allDatasets.isEmpty());
        viewSection.setVisible(!allViews.isEmpty());
        views.show(new Found<>(
                allViews.stream()
                        .filter(view -> isWanted(view.name(), view.project()))
                        .toList(),
                projects,
                "No view matches."));
        datasets.show(new Found<>(
                allDatasets.stream()
                        .filter(dataset ->
                                isWanted(dataset.name() + "\n" + dataset.place().runId(), dataset.project()))
                        .toList(),
                projects,
                allDatasets.isEmpty() ? "None yet. What you upload is kept here." : "No dataset matches."));
    }

    private boolean isWanted(String name, String projectId) {
        return project.getOptionalValue()
                        .filter(chosen -> !chosen.equals(ALL) && !chosen.id().equals(projectId))
                        .isEmpty()
                && name.toLowerCase(Locale.ROOT)
                        .contains(search.getValue().strip().toLowerCase(Locale.ROOT));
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

    /** R−1 alone does not decide the verdict, so it is not coloured where the verdict is not known. */
    private static Optional<Span> badge(StoredDataset.Shape shape) {
        Optional<String> rMinus1 =
                Optional.ofNullable(shape.rMinus1()).map(value -> "R−1 = " + Numbers.brief(value, 2));
        Outcome outcome = shape.outcome();
        if (outcome == null) {
            return rMinus1.map(words -> Elements.span("badge plain", words));
        }
        Span badge = Elements.span(outcome.passes() ? "badge" : "badge bad", outcome.inWords());
        badge.setTitle("The verdict before any burn-in or edit of yours."
                + rMinus1.map(words -> " " + words + ".").orElse(""));
        return Optional.of(badge);
    }

    private Component row(StoredDataset dataset) {
        StoredDataset.Shape shape = dataset.shape();
        String facts = dataset.isLive()
                ? "in " + Path.of(dataset.place().liveFolder()).getFileName() + "/"
                        + dataset.place().runId() + " · " + Numbers.count(shape.parameters(), "parameter")
                : String.join(
                        " · ",
                        Numbers.count(shape.chains(), "chain"),
                        Numbers.count(shape.rows(), "row"),
                        Numbers.count(shape.parameters(), "parameter"),
                        Timestamps.format(dataset.added()));
        Anchor link = new Anchor(addressOf.apply(dataset), dataset.name());
        link.setTitle(dataset.place().runId());
        Div row = Forms.row(link, labelOf(dataset.project()) + facts + adderOf(dataset));
        if (dataset.isLive()) {
            row.add(Elements.span("badge plain", "live")); // The stored verdict on a live run is out of date.
        } else {
            badge(shape).ifPresent(row::add);
        }
        if (has(ProjectRole.EDITOR, dataset.project())) {
            row.add(Forms.action(
                    "Rename",
                    "Rename " + dataset.name(),
                    () -> Forms.askName(
                            "Rename the dataset",
                            "Rename",
                            dataset.name(),
                            name -> context.workspace().datasets().rename(dataset.source(), name))));
        }
        row.add(actions(
                TrashItem.Kind.DATASET,
                dataset.id(),
                dataset.name(),
                dataset.project(),
                () -> MoveDialog.open(context, dataset)));
        return row;
    }

    private String adderOf(StoredDataset dataset) {
        return people.stream()
                .filter(person -> person.id().equals(dataset.accountId())
                        && !person.id().equals(context.caller().accountId()))
                .map(person -> " · by " + person.name())
                .findFirst()
                .orElse("");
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
            actions.add(Forms.action("Delete", "Delete " + name, () -> {
                trash.put(kind, id);
                Div undo = new Div();
                Notification notice = Forms.notice(name + " is in the trash.", undo);
                undo.add(Forms.action("Undo", "Undo", () -> {
                    notice.close();
                    trash.restore(kind, id);
                }));
            }));
        }
        return actions;
    }
}
