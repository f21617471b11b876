package org.isopleth.web.table;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.UnorderedList;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.server.streams.DownloadEvent;
import io.swagger.v3.oas.annotations.media.Content;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableFormat;
import org.isopleth.report.table.TableWarnings;
import org.isopleth.revision.SpecSources;
import org.isopleth.service.ClientConnection;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.table.PathTitles;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.spec.table.Tabulation;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.TablePage;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.paper.adding.AddToPaperDialog;
import org.isopleth.web.paper.adding.PaperItem;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Detachment;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.Topic;
import org.jspecify.annotations.Nullable;

/** The table of up to a thousand stored runs, with its options and its downloads. */
public final class TableDialog {
    private static final int FIRST_PARAMETERS = 4;
    private static final int RUNS_IN_A_PAGE = 50;
    private static final int MAX_WARNINGS = 100;
    private static final int PROGRESS_STEPS = 40;
    private static final int REFUSED = 422;

    private final PageContext context;
    private final AnalysisSession session;
    private final Optional<PaperItem> from;
    private final UI ui = UI.getCurrent();
    private final TableOptions options = new TableOptions(this::edit, true);
    private final OptionFields fields =
            OptionFields.ofFigure(change -> edit(table -> table.withLook(change.apply(table.look()))));
    private final MultiSelectComboBox<String> parameters = Elements.multiSelect("Parameters", this::choose);
    private final ProgressBar progress = new ProgressBar();
    private final Div fault = Elements.alert();
    private final UnorderedList warningList = new UnorderedList();
    private final Div warnings = Elements.div("card warnings", new H2("Warnings"), warningList);
    private final Pages pages = new Pages();
    private TableSpec chosen;
    private boolean byFolder;
    private List<Optional<StoredDataset.Place>> places = List.of();
    private WorkPool.@Nullable Job job;
    private volatile CompletableFuture<LimitTable> made = new CompletableFuture<>();

    private TableDialog(PageContext context, AnalysisSession session, TableSpec spec, Optional<PaperItem> from) {
        context.access().requireAccountOrLink();
        this.from = from;
        this.context = context;
        this.session = session;
        chosen = spec;
    }

    /**
     * Opens the table of these datasets, with a row for each. Too many are refused.
     *
     * @param parameters empty for the first few
     */
    public static void open(
            PageContext context, AnalysisSession session, List<DatasetSpec> datasets, List<String> parameters) {
        TableSpec plain = TableSpec.of(datasets);
        FigureSpec look = plain.look()
                .withParameters(parameters)
                .with(FigureOptions.TABLE_LAYOUT, "runs")
                .with(FigureOptions.TABLE_LEVELS, "mixed");
        new TableDialog(context, session, plain.withLook(look), Optional.empty()).open();
    }

    /** Opens a table of a paper, to which it can be saved again. */
    public static void open(PageContext context, AnalysisSession session, TableSpec table, PaperItem from) {
        FigureSpec look =
                table.parameters().isEmpty() ? table.look().with(FigureOptions.TABLE_OF_ALL, "true") : table.look();
        new TableDialog(context, session, table.withLook(look), Optional.of(from)).open();
    }

    private TableSpec spec() {
        return byFolder
                ? chosen.withDatasets(chosen.datasets().stream()
                        .map(PathTitles::underItsFolder)
                        .toList())
                : chosen;
    }

    private void open() {
        Checkbox folders = Elements.check("Folders as headings", ticked -> {
            byFolder = ticked;
            refresh();
        });
        folders.setVisible(chosen.datasets().stream()
                .anyMatch(each -> !PathTitles.underItsFolder(each).equals(each)));
        Dialog dialog = new Dialog(Elements.div(
                "table-dialog table-pane",
                Elements.div(
                        "card-heading",
                        parameters,
                        fields.check("All parameters", FigureOptions.TABLE_OF_ALL),
                        fields.check("Best fits", FigureOptions.TABLE_BEST_FIT),
                        folders),
                options.root(),
                Elements.div("table-result", progress, fault, warnings, pages)));
        HelpLinks.addTo(dialog, HelpTopic.TABLES);
        dialog.setHeaderTitle("Table of " + Numbers.count(chosen.datasets().size(), "run"));
        dialog.addClassName("table-overlay");
        dialog.setCloseOnOutsideClick(false);
        Div downloads = Elements.div("downloads", Elements.span("help", "Download"));
        for (TableFormat format : TableFormat.values()) {
            downloads.add(new Anchor((DownloadEvent event) -> download(event, format), format.title()));
        }
        Button toPaper = Elements.button(
                from.isPresent() ? "Save to the paper" : "Add to paper",
                () -> Forms.attempt(() -> AddToPaperDialog.ofTable(
                        context, () -> session.background(context.workspace()), spec(), from)));
        toPaper.setVisible(context.access().account().isPresent());
        dialog.getFooter()
                .add(Elements.div("table-buttons", downloads, toPaper), new Button("Close", click -> dialog.close()));
        warnings.setVisible(false);
        progress.getElement().setAttribute("aria-label", "Progress of the table");
        Subscription changes = context.workspace()
                .onChange(() -> Set.of(Topic.every(Topic.Kind.RUNS)), () -> UiUpdates.apply(ui, this::followChanges));
        Detachment.whenRemoved(dialog, () -> {
            changes.end();
            stop();
        });
        dialog.open();
        refresh();
    }

    private void choose(List<String> names) {
        Forms.attempt(() -> edit(table -> table.withLook(table.look().withParameters(names))));
    }

    private void edit(UnaryOperator<TableSpec> change) {
        chosen = change.apply(chosen);
        refresh();
    }

    private void stop() {
        if (job != null) {
            job.cancel();
        }
        made.cancel(false);
    }

    private void refresh() {
        stop();
        WorkPool.Job own = session.poolFor(context.workspace()).newJob(session);
        job = own;
        TableSpec spec = spec();
        fields.show(spec.look().options());
        options.show(chosen);
        parameters.setEnabled(!spec.look().options().get(FigureOptions.TABLE_OF_ALL));
        pages.markStale();
        fault.setText("");
        progress.setValue(0);
        progress.removeClassName("done");
        places = placesNow();
        made = CompletableFuture.supplyAsync(() -> tabulate(spec, own), own);
        made.whenComplete((result, failure) -> push(own, () -> {
            progress.addClassName("done");
            if (failure == null) {
                show(result);
            } else {
                fault.setText(FailureMessages.describe(failure));
            }
        }));
    }

    private List<Optional<StoredDataset.Place>> placesNow() {
        return SpecSources.of(chosen.datasets()).stream()
                .map(source -> context.workspace().datasets().find(source).map(StoredDataset::place))
                .toList();
    }

    /** Makes the table again if a run has new chains, and takes it away if a run may no longer be seen. */
    private void followChanges() {
        List<Optional<StoredDataset.Place>> now = placesNow();
        if (!now.equals(places)) {
            if (now.stream().filter(Optional::isEmpty).count()
                    == places.stream().filter(Optional::isEmpty).count()) {
                Forms.notice("Some runs have new chains, so the table is made again.");
            } else {
                pages.setVisible(false);
                warnings.setVisible(false);
            }
            refresh();
        }
    }

    private LimitTable tabulate(TableSpec spec, WorkPool.Job own) {
        var done = new AtomicInteger();
        int steps = 2 * spec.datasets().size();
        var work = new Tabulation(spec, spec.parameters(), context.workspace().datasets()::open, () -> {
            int count = done.incrementAndGet();
            if (count % Math.max(1, steps / PROGRESS_STEPS) == 0) {
                push(own, () -> progress.setValue((double) count / steps));
            }
        });
        boolean isUnchosen =
                spec.parameters().isEmpty() && !spec.look().options().get(FigureOptions.TABLE_OF_ALL);
        List<String> names = work.chosenParameters().stream()
                .limit(isUnchosen ? FIRST_PARAMETERS : Long.MAX_VALUE)
                .toList();
        push(own, () -> {
            chosen = isUnchosen ? chosen.withLook(chosen.look().withParameters(names)) : chosen;
            Elements.setItemsIfChanged(parameters, work.parameters());
            parameters.setValue(new LinkedHashSet<>(chosen.look().parameters()));
            options.offer(names, work.titles());
        });
        return work.table(names, spec.look());
    }

    private void push(WorkPool.Job own, Runnable change) {
        UiUpdates.apply(ui, () -> {
            if (!own.isCancelled()) {
                change.run();
            }
        });
    }

    private void show(LimitTable table) {
        List<Warning> merged = TableWarnings.merged(table.warnings()).stream()
                .filter(each -> !each.isRepair())
                .toList();
        warningList.removeAll();
        merged.stream().limit(MAX_WARNINGS).forEach(warning -> warningList.add(itemOf(warning, table.warnings())));
        if (merged.size() > MAX_WARNINGS) {
            warningList.add(
                    new ListItem("There are " + Numbers.count(merged.size() - MAX_WARNINGS, "more warning") + "."));
        }
        warnings.setVisible(!merged.isEmpty());
        pages.setVisible(true);
        pages.turnPage(0);
    }

    /** Returns a warning, with a button that applies any remedy to all the runs that have it. */
    private ListItem itemOf(Warning merged, List<Warning> all) {
        var item = new ListItem(merged.inWords());
        item.add(HelpLinks.why(merged.message()));
        merged.remedy().ifPresent(remedy -> {
            Set<Integer> runs = all.stream()
                    .filter(each -> each.in(merged.run(), merged.dataset()).equals(merged))
                    .map(Warning::dataset)
                    .collect(Collectors.toSet());
            Button accept = Elements.button(
                    remedy.action(),
                    () -> edit(table -> table.withDatasets(
                            runs::contains, run -> run.withSetting(remedy.setting(), remedy.value()))));
            accept.addClassName("remedy");
            item.add(accept);
        });
        return item;
    }

    /** Sends the table that is shown, or waits for the one that is being made. Rights may have changed since. */
    private void download(DownloadEvent event, TableFormat format) throws IOException {
        event.getResponse().setNoCacheHeaders();
        try {
            SpecSources.of(chosen.datasets()).forEach(context.workspace().datasets()::require);
            byte[] bytes = ClientConnection.of(event.getRequest().getAttribute(ClientConnection.ATTRIBUTE))
                    .await(
                            made.thenApplyAsync(
                                    table -> format.write(table).getBytes(StandardCharsets.UTF_8),
                                    session.background(context.workspace())),
                            () -> {});
            event.setFileName("limits." + format.extension());
            event.setContentType(format.mediaType());
            event.setContentLength(bytes.length);
            event.getOutputStream().write(bytes);
        } catch (BadInputException | CompletionException | CancellationException failure) {
            UiUpdates.apply(ui, () -> fault.setText(FailureMessages.describe(failure)));
            event.getResponse().setStatus(REFUSED);
        }
    }

    /** The table, with some of its runs on each page. */
    private final class Pages extends LimitElement {
        private static final long serialVersionUID = 1;

        private int number = 1;

        Pages() {
            getElement().setProperty("wide", true);
        }

        @Override
        @ClientCallable
        protected void showPage(int page) {
            if (!made.isDone() || made.isCompletedExceptionally()) {
                return;
            }
            LimitTable table = made.join();
            List<Integer> order = table.order();
            List<String> titles = IntStream.iterate(0, first -> first < order.size(), first -> first + RUNS_IN_A_PAGE)
                    .mapToObj(first -> "Runs " + (first + 1) + " to " + Math.min(order.size(), first + RUNS_IN_A_PAGE))
                    .toList();
            number = TablePage.within(page, titles.size());
            List<Integer> runs =
                    order.subList((number - 1) * RUNS_IN_A_PAGE, Math.min(order.size(), number * RUNS_IN_A_PAGE));
            show(Content.of(table, runs, run -> new Key(run, ""), new Paging(number, titles, true)));
        }

        @Override
        @ClientCallable
        protected void turnPage(int step) {
            showPage(number + step);
        }
    }
}
