package org.isopleth.web.site;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.textfield.TextField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.web.grid.ChosenRuns;
import org.isopleth.web.grid.RunAction;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.table.TableDialog;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.upload.NewChainsDialog;
import org.isopleth.workspace.Trash;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;

/** What the home page can do to the runs of its grid. A run of the host's folders first becomes a dataset of the caller's. */
final class RunActions {
    private final PageContext context;
    private final Workspace workspace;
    private final AnalysisSession session;
    private final NewFigures figures;
    private List<Project> projects = List.of();

    RunActions(PageContext context, AnalysisSession session, NewFigures figures) {
        this.session = session;
        this.context = context;
        this.figures = figures;
        workspace = context.workspace();
    }

    /** Returns the actions in the order of the row's menu and of the selection's bar. */
    List<RunAction> all() {
        return List.of(
                RunAction.of("Overlay", runs -> runs.size() > 1, this::overlay),
                new RunAction("Tabulate", runs -> runs.size() > 1, this::tabulate),
                RunAction.of("Burn-in…", runs -> has(ProjectRole.EDITOR, runs), this::askBurnIn),
                RunAction.of("Tags…", runs -> has(ProjectRole.EDITOR, runs), this::askTags),
                RunAction.of("Rename…", runs -> runs.size() == 1 && has(ProjectRole.EDITOR, runs), this::askName),
                RunAction.onOne(
                        "Upload new chains…",
                        dataset -> !dataset.isLive() && has(ProjectRole.EDITOR, dataset),
                        dataset -> NewChainsDialog.open(workspace, session, dataset)),
                RunAction.of(
                        "Move…",
                        runs -> context.site().hasAccounts() && has(ProjectRole.OWNER, runs),
                        this::askProject),
                RunAction.of(
                        "Delete",
                        runs -> has(ProjectRole.EDITOR, runs)
                                && runs.stream().allMatch(run -> run.dataset().isPresent()),
                        this::askToDelete));
    }

    /** Reads the caller's roles again. They decide only what is offered, since each service checks for itself. */
    void refresh() {
        projects = workspace.projects().list();
    }

    private boolean has(ProjectRole role, List<GridRun> runs) {
        return runs.stream().flatMap(run -> run.dataset().stream()).allMatch(dataset -> has(role, dataset));
    }

    private boolean has(ProjectRole role, StoredDataset dataset) {
        return projects.stream()
                .anyMatch(project ->
                        project.id().equals(dataset.project()) && project.role().covers(role));
    }

    private List<StoredDataset> datasetsOf(List<GridRun> runs) {
        return workspace.chainFolders().datasetsOf(runs);
    }

    private List<String> sourcesOf(List<GridRun> runs) {
        return datasetsOf(runs).stream().map(StoredDataset::source).toList();
    }

    private static String nameOf(List<GridRun> runs) {
        return runs.size() == 1 ? runs.get(0).name() : Numbers.count(runs.size(), "run");
    }

    private void overlay(List<GridRun> runs) {
        UI.getCurrent()
                .navigate(
                        FigureAddress.ROUTE,
                        figures.of(datasetsOf(readable(runs))).query());
    }

    private void tabulate(ChosenRuns chosen) {
        List<GridRun> runs = readable(chosen.runs());
        TableSpec.requireRoomFor(runs.size());
        Map<String, String> headings = new HashMap<>();
        chosen.groups().forEach(group -> group.runs().forEach(run -> headings.put(run.key(), group.heading())));
        List<DatasetSpec> rows = figures.rowsOf(
                datasetsOf(runs),
                runs.stream().map(run -> headings.getOrDefault(run.key(), "")).toList());
        List<String> known = GridRun.limitNamesOf(runs);
        TableDialog.open(
                context,
                session,
                rows,
                chosen.parameters().stream().filter(known::contains).toList());
    }

    /** Leaves out the runs that are known to be unreadable, and says so. */
    private static List<GridRun> readable(List<GridRun> runs) {
        Predicate<GridRun> fails =
                run -> run.isCurrent() && run.listed().figures().isEmpty();
        List<String> names = runs.stream().filter(fails).map(GridRun::name).toList();
        if (names.size() == runs.size()) {
            throw new BadInputException("None of these runs can be read.");
        }
        if (!names.isEmpty()) {
            Forms.notice("Left out as unreadable: " + NameLists.brief(names) + ".");
        }
        return runs.stream().filter(fails.negate()).toList();
    }

    private void askBurnIn(List<GridRun> runs) {
        List<String> own = runs.stream()
                .map(run -> run.dataset().map(StoredDataset::burnIn).orElse(""))
                .distinct()
                .toList();
        TextField burnIn = Forms.text("Burn-in", own.size() == 1 ? own.get(0) : "");
        burnIn.setPlaceholder("such as 0.3");
        burnIn.setHelperText(
                "A fraction of each chain, or a number of rows. New figures and tables start with it, and saved"
                        + " ones keep theirs. Leave it empty to remove the stored burn-in.");
        Forms.ask(
                "The burn-in of " + nameOf(runs),
                "Set",
                () -> workspace.datasets().setBurnIn(sourcesOf(runs), burnIn.getValue()),
                burnIn);
    }

    private void askTags(List<GridRun> runs) {
        List<String> shared = runs.get(0).tags().stream()
                .filter(tag -> runs.stream().allMatch(run -> run.tags().contains(tag)))
                .toList();
        TextField tags = Forms.text("Tags", String.join(", ", shared));
        tags.setPlaceholder("such as baseline, paper");
        tags.setHelperText("Separate tags with commas. The grid can filter and group by them."
                + (runs.size() > 1 ? " A tag that only some of these runs have stays as it is." : ""));
        Runnable change = () -> workspace
                .datasets()
                .changeTags(
                        sourcesOf(runs),
                        Stream.of(tags.getValue().split(","))
                                .filter(tag -> !tag.isBlank())
                                .toList(),
                        shared);
        Forms.ask("The tags of " + nameOf(runs), "Set", change, tags);
    }

    private void askName(List<GridRun> one) {
        Forms.askName(
                "Rename the run",
                "Rename",
                nameOf(one),
                name -> workspace.datasets().rename(sourcesOf(one).get(0), name));
    }

    private void askProject(List<GridRun> runs) {
        String own = context.access().signedIn().privateProject();
        List<String> homes = runs.stream()
                .map(run -> run.dataset().map(StoredDataset::project).orElse(own))
                .distinct()
                .toList();
        MoveDialog.openForRuns(
                context,
                nameOf(runs),
                homes.size() == 1 ? homes.get(0) : "",
                project -> workspace.datasets().move(sourcesOf(runs), project));
    }

    private void askToDelete(List<GridRun> runs) {
        if (runs.size() == 1) {
            delete(runs);
            return;
        }
        String names = NameLists.brief(runs.stream().map(GridRun::name).toList());
        Forms.confirm(
                "Delete " + nameOf(runs),
                names + " go to the trash, and can be restored for " + Trash.RETENTION.toDays() + " days.",
                "Delete",
                () -> delete(runs));
    }

    private void delete(List<GridRun> runs) {
        TrashNotice.put(
                workspace.trash(),
                TrashItem.Kind.DATASET,
                nameOf(runs) + (runs.size() == 1 ? " is" : " are") + " in the trash."
                        + (runs.stream().anyMatch(GridRun::isLive)
                                ? " A run stays listed while its files are in the server's folder."
                                : ""),
                datasetsOf(runs).stream().map(StoredDataset::id).toArray(String[]::new));
    }
}
