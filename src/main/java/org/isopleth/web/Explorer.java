package org.isopleth.web;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.Tabs;
import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Overview;
import org.isopleth.analysis.Warning;
import org.isopleth.analysis.WorkPool;
import org.isopleth.library.Library;
import org.isopleth.library.StoredDataset;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.OpenSpec;

/** One browser tab's figure, tables and controls, kept in step with its address. */
final class Explorer implements Navigator {
    private final Div page;
    private final Library library;
    private final AnalysisSession session;
    private final UI ui = UI.getCurrent();
    private final Controls controls;
    private final UndoButtons undo = new UndoButtons(this);
    private final WarningList warnings = new WarningList(this);
    private final ReadingBanner banner;
    private final Div working = Elements.div("working");
    private final Div fault = Elements.alert();
    private final Tabs tabs = new Tabs();
    private final Div downloads;
    private final List<Pane> panes;

    Explorer(Div page, Library library, AnalysisSession session) {
        this.page = page;
        this.library = library;
        this.session = session;
        controls = new Controls(library, this);
        downloads = Downloads.ofFigure(this);
        ProgressBar progress = new ProgressBar();
        progress.setIndeterminate(true);
        progress.getElement().setAttribute("aria-label", "Working");
        panes = List.of(
                new PlotPane(this, warnings, progress),
                new LimitsPane(this, warnings),
                new ConvergencePane(this, warnings),
                new CorrelationsPane(this, warnings));
        panes.forEach(pane -> tabs.add(new Tab(pane.title())));
        tabs.addSelectedChangeListener(change -> {
            if (change.isFromClient()) {
                view(FigureAddress.Field.TAB, List.of(idOf(panes.get(tabs.getSelectedIndex()))));
            }
        });
        working.add(
                progress,
                Elements.symbolButton("Stop", "Stop drawing", () -> fail("Stopped. Any change starts it again.")));
        banner = new ReadingBanner(library, this);
        session.takeAnnounced(ui).ifPresent(banner::show);
        Main main = new Main(fault, banner.root());
        panes.forEach(pane -> main.add(pane.root()));
        DropZone drops = new DropZone(
                library, new Intake(library, session, fault, working::setVisible, this::take)::take, fault::setText);
        page.add(Elements.topBar(tabs, working, undo.root(), downloads), controls.root(), main, drops.unseen());
    }

    private static String idOf(Pane pane) {
        return pane.title().toLowerCase(Locale.ROOT);
    }

    void open(QueryParameters query) {
        try {
            show(FigureAddress.of(query));
            page.removeClassName("no-figure");
        } catch (BadInputException refusal) {
            page.addClassName("no-figure");
            fail(String.valueOf(refusal.getMessage()));
        }
    }

    void close() {
        session.close(this);
    }

    @Override
    public FigureAddress address() {
        return session.shownIn(this)
                .orElseThrow(() -> new BadInputException("There is no figure here. Start from the home page."));
    }

    @Override
    public void go(FigureAddress next) {
        ui.navigate(FigureAddress.ROUTE, next.query());
    }

    @Override
    public FigureWork background() {
        return new FigureWork(library, address().spec(), session.background());
    }

    @Override
    public void report(Throwable failure) {
        String message = Faults.describe(failure);
        Pushes.to(ui, () -> fault.setText(message));
    }

    /** A dropped figure is opened, and dropped runs are overlaid. */
    private void take(Library.Added added) {
        if (!added.faults().isEmpty()) {
            throw new BadInputException(String.join("\n", added.faults()));
        }
        added.figure()
                .map(FigureAddress::new)
                .ifPresentOrElse(
                        this::go,
                        () -> edit(spec -> spec.withAdded(added.datasets().stream()
                                .map(StoredDataset::spec)
                                .toList())));
        banner.show(added);
    }

    private void show(FigureAddress address) {
        WorkPool.Job job = session.show(this, address);
        Update update = new Update(address, new FigureWork(library, address.spec(), job), job, ui);
        Pane pane = panes.stream()
                .filter(each -> idOf(each).equals(address.first(FigureAddress.Field.TAB)))
                .findFirst()
                .orElse(panes.get(0));
        tabs.setSelectedIndex(panes.indexOf(pane));
        panes.forEach(each -> each.root().setVisible(each.equals(pane)));
        undo.show(address.spec());
        banner.follow(address.spec());
        controls.show(address.spec());
        fault.setText("");
        warnings.clear();
        pane.begin(address);
        working.setVisible(true);
        downloads.setVisible(pane instanceof PlotPane);
        page.getElement().setAttribute("data-state", "working");
        CompletableFuture<?> all = update.work()
                .open()
                .thenCompose(open -> CompletableFuture.allOf(describe(open, update), pane.compute(open, update)));
        all.whenComplete((done, failure) -> {
            String message = failure == null ? "" : Faults.describe(failure);
            update.push(() -> {
                if (failure == null) {
                    end(true);
                } else {
                    fail(message);
                }
            });
        });
    }

    private CompletableFuture<?> describe(OpenSpec open, Update update) {
        List<RunFacts> facts = IntStream.range(0, open.datasets().size())
                .mapToObj(run -> RunFacts.of(open, run))
                .toList();
        List<String> plotted = open.parameters();
        update.push(() -> controls.show(open.spec(), facts, plotted));
        return update.work().map(IntStream.range(0, facts.size()).boxed().toList(), run -> {
            if (open.datasets().get(run) instanceof Analysis analysis) {
                Overview overview = Overview.of(analysis);
                List<Warning> notes = overview.cautions().stream()
                        .map(caution -> open.from(run, caution))
                        .toList();
                update.push(() -> {
                    controls.show(run, overview);
                    warnings.add(notes);
                });
            }
            return run;
        });
    }

    private void fail(String message) {
        session.stop(this);
        downloads.setVisible(false);
        fault.setText(message);
        end(false);
    }

    private void end(boolean done) {
        working.setVisible(false);
        page.getElement().setAttribute("data-state", done ? "done" : "failed");
        panes.stream().filter(pane -> pane.root().isVisible()).forEach(pane -> pane.end(done));
    }
}
