package org.isopleth.web.grid;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.QueryParameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.core.WordFilter;
import org.isopleth.web.grid.GridQuery.Field;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.AddressKeeper;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.Person;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.StoredDataset;

/** The grid of a caller's runs, with its controls and its selection. A few runs are shown with no controls. */
public final class RunGridPanel {
    private static final int MAX_WITHOUT_CONTROLS = 2;
    private static final int ROWS_AT_FIRST = 100;

    private final PageContext context;
    private final List<RunAction> actions;
    private final Function<StoredDataset, String> addressOf;
    private final Consumer<GridRun> opener;
    private final Consumer<String> addressChanged;
    private final GridControls controls = new GridControls(this::change);
    private final RunTable table = new RunTable(new Clicks());
    private final RunSelection selection;
    private final Span total = Elements.span("help", "");
    private final Span note = Elements.span("help", "");
    private final Button showAll = Elements.button("", this::showAllRows);
    private final AddressKeeper keeper = new AddressKeeper();
    private final Div root;

    /** The address of each dataset's figure, until anything stored changes. */
    private final Map<StoredDataset, String> addresses = new HashMap<>();

    private long addressesAtChange = -1;
    private GridQuery query = GridQuery.PLAIN;
    private List<GridRun> runs = List.of();
    private int maxRows = ROWS_AT_FIRST;

    /**
     * Makes a grid that is empty until it is opened.
     *
     * @param addressOf gives the address of a new figure of a dataset
     * @param opener opens a run that has no dataset yet
     * @param addressChanged is told of each address that the grid gives its page
     */
    public RunGridPanel(
            PageContext context,
            List<RunAction> actions,
            Function<StoredDataset, String> addressOf,
            Consumer<GridRun> opener,
            Consumer<String> addressChanged) {
        this.context = context;
        this.actions = actions;
        this.addressOf = addressOf;
        this.opener = opener;
        this.addressChanged = addressChanged;
        selection = new RunSelection(actions, this::show);
        showAll.addClassName("show-all");
        root = Elements.div(
                "section run-grid",
                Elements.div("grid-heading", HelpLinks.heading("Runs", HelpTopic.GRID), total),
                controls.root(),
                table,
                note,
                showAll,
                selection.bar(),
                keeper);
    }

    public Div root() {
        return root;
    }

    /** Shows what an address asks for. */
    public void open(QueryParameters address) {
        query = GridQuery.of(address);
        controls.setFilter(query.get(Field.FILTER));
        refresh();
    }

    /** Shows the runs of one upload, and no others. */
    public void showUpload(String id) {
        controls.setFilter("");
        change(old -> GridQuery.PLAIN.with(Field.SCOPE, id).withParameters(old.parameters()));
    }

    public void refresh() {
        runs = context.workspace().grid().list(query.parameters());
        show();
    }

    private void change(UnaryOperator<GridQuery> change) {
        query = change.apply(query);
        keeper.keep("./" + query.href());
        addressChanged.accept(query.href());
        refresh();
    }

    private void showAllRows() {
        maxRows = Integer.MAX_VALUE;
        show();
    }

    private void show() {
        List<Project> projects = context.workspace().projects().list();
        List<GridScope> scopes = GridScope.offered(runs, projects);
        GridScope scope = scopes.stream()
                .filter(each -> each.id().equals(query.get(Field.SCOPE)))
                .findFirst()
                .orElse(GridScope.ALL);
        WordFilter words = WordFilter.of(query.get(Field.FILTER));
        String verdict = query.get(Field.VERDICT);
        List<GridRun> inScope = runs.stream().filter(scope::holds).toList();
        List<GridRun> matches =
                inScope.stream().filter(run -> run.matches(words)).toList();
        List<GridRun> shown = matches.stream()
                .filter(run -> verdict.isEmpty() || verdict.equals(RunRows.verdictOf(run)))
                .toList();

        controls.root()
                .setVisible(runs.size() > MAX_WITHOUT_CONTROLS
                        || shown.size() < runs.size()
                        || !query.parameters().isEmpty());
        controls.show(query, scopes, scope, GridRun.limitNamesOf(inScope), matches);
        root.setClassName("has-limits", !query.parameters().isEmpty());
        showTable(arranged(shown).groups(), projects);
        table.showSelected(selection.show(runs, shown, this::arranged));
        showCounts(shown.size());
    }

    private ChosenRuns arranged(List<GridRun> some) {
        return new ChosenRuns(GridOrder.arrange(some, runs, query), query.parameters());
    }

    private void showTable(List<RunGroup> groups, List<Project> projects) {
        if (addressesAtChange != context.workspace().changeCount()) {
            addressesAtChange = context.workspace().changeCount();
            addresses.clear();
        }
        List<GridColumn> columns = GridColumn.with(query.parameters());
        var rows = new RunRows(
                columns,
                actions,
                dataset -> addresses.computeIfAbsent(dataset, addressOf),
                projects.stream()
                        .filter(project -> context.site().hasAccounts())
                        .collect(Collectors.toMap(Project::id, Project::title)),
                context.workspace().projects().people().stream()
                        .filter(person -> !person.id().equals(context.caller().accountId()))
                        .collect(Collectors.toMap(Person::id, Person::name)));
        table.show(new RunTable.Content(
                columns.stream()
                        .map(column -> new RunTable.Heading(column.id(), column.title(), column.help()))
                        .toList(),
                query.sortColumn(),
                query.isDescending(),
                runs.size() > 1,
                rows.of(groups, maxRows)));
    }

    private void showCounts(int shown) {
        total.setText(shown == runs.size() ? "" : String.format(Locale.ROOT, "%,d of %,d", shown, runs.size()));
        showAll.setVisible(shown > maxRows);
        showAll.setText("Show all " + Numbers.count(shown, "run"));
        List<String> notes = new ArrayList<>(context.workspace().chainFolders().notes());
        if (notes.isEmpty() && runs.isEmpty()) {
            notes.add("None yet. What you upload is kept here."
                    + (context.workspace().chainFolders().areOffered()
                            ? " Runs in the server's folders appear by themselves."
                            : ""));
        } else if (shown == 0 && !runs.isEmpty()) {
            notes.add("No run matches.");
        }
        note.setText(String.join(" ", notes));
        note.setVisible(!notes.isEmpty());
    }

    /** Acts on the clicks in the table. One on a row that has since gone does nothing. */
    private final class Clicks implements RunTable.Listener {
        @Override
        public void sort(String column) {
            change(old -> old.sortedBy(column));
        }

        @Override
        public void select(List<String> keys, boolean isSelected) {
            selection.set(keys, isSelected);
            show();
        }

        @Override
        public void open(String key) {
            find(key).ifPresent(opener);
        }

        @Override
        public void act(String key, String title) {
            find(key)
                    .map(List::of)
                    .ifPresent(one -> actions.stream()
                            .filter(action -> action.title().equals(title)
                                    && action.isOffered().test(one))
                            .forEach(action -> Forms.attempt(() -> action.run().accept(arranged(one)))));
        }

        private Optional<GridRun> find(String key) {
            return runs.stream().filter(run -> run.key().equals(key)).findFirst();
        }
    }
}
