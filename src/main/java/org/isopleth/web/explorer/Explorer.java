package org.isopleth.web.explorer;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.Tabs;
import com.vaadin.flow.router.QueryParameters;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.controls.Controls;
import org.isopleth.web.explorer.controls.ReadingBanner;
import org.isopleth.web.explorer.controls.UndoButtons;
import org.isopleth.web.explorer.panes.ConvergencePane;
import org.isopleth.web.explorer.panes.CorrelationsPane;
import org.isopleth.web.explorer.panes.Downloads;
import org.isopleth.web.explorer.panes.LimitsPane;
import org.isopleth.web.explorer.panes.PlotPane;
import org.isopleth.web.explorer.panes.WarningList;
import org.isopleth.web.explorer.sharing.LiveRunStatus;
import org.isopleth.web.explorer.sharing.PresenceBar;
import org.isopleth.web.explorer.sharing.ViewBar;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.PushBatcher;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.web.upload.DropZone;
import org.isopleth.web.upload.UploadReceiver;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.SpecSources;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;

/** One browser tab's figure, tables and controls, kept in step with its address. */
final class Explorer implements ExplorerNavigator, GuardedContent {
    private static final long HEAD_START_MILLISECONDS = 500;
    /** For quick work a bar would only flicker, and its animation slows the page. */
    private static final long MILLISECONDS_WITHOUT_A_BAR = 700;

    private final GuardedView page;
    private final Workspace workspace;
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
    private final LiveRunStatus live;
    private final PresenceBar audience;
    private final ViewBar bar;
    /** The runs of which something may still be on the page. */
    private final Set<String> sourcesShown = new HashSet<>();

    private Optional<OpenView> saved = Optional.empty();
    private long changesSeen;

    Explorer(GuardedView page, PageContext context, AnalysisSession session) {
        this.page = page;
        workspace = context.workspace();
        this.session = session;
        controls = new Controls(workspace, this);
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
        working.add(progress, Elements.symbolButton("Stop", "Stop drawing", this::stop));
        banner = new ReadingBanner(workspace, this);
        session.takeAnnounced(ui).ifPresent(banner::show);
        Main main = new Main(fault, banner.root());
        panes.forEach(pane -> main.add(pane.root()));
        live = new LiveRunStatus(workspace.datasets(), () -> show(address(), true));
        audience = new PresenceBar(context, () -> UiUpdates.to(ui, page::checkAgain), this::navigate);
        bar = new ViewBar(context, this, audience, live);
        page.add(
                Elements.topBar(tabs, working, undo.root(), downloads),
                bar.root(),
                controls.root(),
                main,
                bar.drawer());
        if (workspace.access().account().isPresent()) {
            UploadReceiver receiver = new UploadReceiver(workspace, session, fault, working::setVisible, this::take);
            page.add(new DropZone(receiver::begin, receiver::take, fault::setText).unseen());
        }
    }

    private static String idOf(Pane pane) {
        return pane.title().toLowerCase(Locale.ROOT);
    }

    @Override
    public void open(QueryParameters query) {
        changesSeen = workspace.changeCount();
        saved = OpenView.of(workspace, query);
        try {
            FigureAddress address = FigureAddress.of(query, saved.map(OpenView::version));
            page.removeClassName("no-figure");
            show(address, false);
            bar.show(saved, address);

        } catch (BadInputException refusal) {
            page.addClassName("no-figure");
            fail(String.valueOf(refusal.getMessage()));
        }
    }

    @Override
    public void refresh() {
        changesSeen = workspace.changeCount();
        if (!sourcesShown.stream().allMatch(workspace.access()::maySee)) {
            throw RefusedException.notFound("A run of this figure");
        }
        session.shownIn(this).ifPresent(address -> {
            saved = OpenView.of(workspace, address.queryOfSaved());
            controls.showRights(address.spec());
            bar.show(saved, address);
        });
    }

    Optional<String> viewName() {
        return saved.map(view -> view.view().name());
    }

    private void checkRights() {
        if (changesSeen != workspace.changeCount()) {
            page.checkAgain();
        }
    }

    @Override
    public void close() {
        session.close(this);
        live.close();
        audience.leave();
    }

    @Override
    public FigureAddress address() {
        return session.shownIn(this)
                .orElseThrow(() -> new BadInputException("There is no figure here. Start from the home page."));
    }

    @Override
    public void go(FigureAddress next) {
        audience.breakAway();

        navigate(next);
    }

    private void navigate(FigureAddress next) {
        boolean isAsSaved =
                saved.filter(view -> view.version().spec().equals(next.spec())).isPresent();
        ui.navigate(FigureAddress.ROUTE, isAsSaved ? next.queryOfSaved() : next.query());
    }

    @Override
    public void openVersion(String viewId, int number, List<String> panel) {
        audience.breakAway();
        boolean isGuest = saved.filter(view -> view.role().isEmpty()).isPresent();
        FigureAddress here = address()
                .with(FigureAddress.Field.VERSION, List.of(Integer.toString(number)))
                .with(FigureAddress.Field.PANEL, panel);
        FigureAddress next = isGuest
                ? here
                : here.with(FigureAddress.Field.LINK, List.of()).with(FigureAddress.Field.VIEW, List.of(viewId));
        ui.navigate(
                FigureAddress.ROUTE,
                (panel.isEmpty() ? next : next.with(FigureAddress.Field.TAB, List.of())).queryOfSaved());
    }

    @Override
    public FigureTasks background() {
        return new FigureTasks(workspace, address().spec(), session.background(workspace));
    }

    @Override
    public void report(Throwable failure) {
        String message = FailureMessages.describe(failure);
        UiUpdates.to(ui, () -> fault.setText(message));
    }

    /** A dropped figure is opened, and dropped runs are overlaid. */
    private void take(UploadResult added) {
        if (!added.errors().isEmpty()) {
            throw new BadInputException(String.join("\n", added.errors()));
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

    /** @param quietly whether only the rows of a live run have changed, so that nothing is dimmed */
    private void show(FigureAddress address, boolean quietly) {
        page.setClassName("refreshing", quietly && fault.getText().isEmpty());
        SpecSources.of(address.spec()).stream()
                .filter(workspace.access()::maySee)
                .forEach(sourcesShown::add);
        live.begin(address.spec());
        WorkPool.Job job = session.show(this, workspace, address);
        RenderJob update = new RenderJob(
                address, new FigureTasks(workspace, address.spec(), job), job, new PushBatcher(ui), this::checkRights);
        Pane pane = panes.stream()
                .filter(each -> idOf(each).equals(address.first(FigureAddress.Field.TAB)))
                .findFirst()
                .orElse(panes.get(0));
        tabs.setSelectedIndex(panes.indexOf(pane));
        panes.forEach(each -> each.root().setVisible(each.equals(pane)));
        undo.show(address.spec());
        banner.follow(address.spec(), quietly);
        controls.show(address.spec());
        fault.setText("");
        if (quietly) {
            warnings.hold();
        } else {
            warnings.outdate();
        }
        pane.begin(address);
        working.setVisible(working.isVisible() && !quietly);
        if (!quietly) {
            update.pushAfter(
                    MILLISECONDS_WITHOUT_A_BAR,
                    () -> working.setVisible("working".equals(page.getElement().getAttribute("data-state"))));
        }
        downloads.setVisible(pane instanceof PlotPane);
        page.getElement().setAttribute("data-state", "working");
        CompletableFuture<?> all = update.work().open().thenCompose(open -> fill(pane, open, update));
        all.whenComplete((done, failure) -> {
            String message = failure == null ? "" : FailureMessages.describe(failure);
            update.push(() -> {
                if (failure == null) {
                    sourcesShown.retainAll(SpecSources.of(address.spec()));
                    warnings.release(false);
                    end(true);
                } else {
                    fail(message);
                }
            });
            update.batcher().send();
        });
    }

    /** The overview looks at every parameter, so the pane has a head start. */
    private CompletableFuture<?> fill(Pane pane, OpenedSpec open, RenderJob update) {
        List<RunDescription> facts = IntStream.range(0, open.datasets().size())
                .mapToObj(run -> RunDescription.of(open, run))
                .toList();
        List<String> plotted = open.parameters();
        update.push(() -> controls.show(open.spec(), facts, plotted));
        CompletableFuture<?> computed = pane.compute(open, update);
        return CompletableFuture.allOf(
                computed,
                computed.handle((result, failure) -> true)
                        .completeOnTimeout(true, HEAD_START_MILLISECONDS, TimeUnit.MILLISECONDS)
                        .thenCompose(ready -> describe(open, update)));
    }

    private CompletableFuture<?> describe(OpenedSpec open, RenderJob update) {
        return update.work()
                .map(IntStream.range(0, open.datasets().size()).boxed().toList(), run -> {
                    if (open.datasets().get(run) instanceof Analysis analysis) {
                        RunOverview overview = analysis.overview();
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

    private void stop() {
        warnings.release(true);
        halt("Stopped. What is faded is from before the change.");
        Button resume = Elements.button("Go on", () -> show(address(), false));
        resume.addClassName("go-on");
        fault.add(resume);
    }

    private void fail(String message) {
        warnings.release(false);
        halt(message);
    }

    private void halt(String message) {
        session.stop(this);
        downloads.setVisible(false);
        fault.setText(message);
        end(false);
    }

    private void end(boolean done) {
        working.setVisible(false);
        page.getElement().setAttribute("data-state", done ? "done" : "failed");
        panes.stream().filter(pane -> pane.root().isVisible()).forEach(pane -> pane.end(done));
        if (!done) {
            page.removeClassName("refreshing");
        }
        live.end();
    }
}
