package org.isopleth.web.explorer;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.controls.Controls;
import org.isopleth.web.explorer.controls.ReadingBanner;
import org.isopleth.web.explorer.controls.UndoButtons;
import org.isopleth.web.explorer.panes.PlotPane;
import org.isopleth.web.explorer.sharing.LiveRunStatus;
import org.isopleth.web.explorer.sharing.NewChainsNotice;
import org.isopleth.web.explorer.sharing.PresenceBar;
import org.isopleth.web.explorer.sharing.ViewBar;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RedrawPacer;
import org.isopleth.web.explorer.state.RenderCycle;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.explorer.state.UndoHistory;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.PushBatcher;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.web.upload.DropZone;
import org.isopleth.web.upload.UploadReceiver;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;

/** The Explorer in one browser tab. It joins the parts of the page, and shows the figure that the address describes. */
final class Explorer implements ExplorerNavigator, GuardedContent {
    private final GuardedView page;
    private final Workspace workspace;
    private final AnalysisSession session;
    private final UI ui = UI.getCurrent();
    private final Controls controls;
    private final UndoHistory history = new UndoHistory();
    private final UndoButtons undo = new UndoButtons(history, this);
    private final ReadingBanner banner;
    private final RedrawPacer pacer = new RedrawPacer(this::askForReceipt, this::catchUp);
    private final LiveRunStatus live;
    private final ResultsArea results;
    private final RenderCycle cycle;
    private final ShownRunsGuard shownRuns;
    private final ShownRevisions revisions;
    private final NewChainsNotice newChains;
    private final PresenceBar presence;
    private final ViewBar bar;
    private Optional<OpenView> saved = Optional.empty();
    private boolean isBehindPresenter;

    /** Whether this page is changing its own address. Any other change is the browser's, such as Back. */
    private boolean isNavigating;

    Explorer(GuardedView page, PageContext context, AnalysisSession session) {
        this.page = page;
        this.session = session;
        workspace = context.workspace();
        shownRuns = new ShownRunsGuard(workspace);
        revisions = new ShownRevisions(workspace.datasets());
        newChains = new NewChainsNotice(context, this);
        controls = new Controls(workspace, this);
        live = new LiveRunStatus(workspace.datasets(), pacer, () -> show(address(), RenderCycle.Cause.NEW_ROWS));
        results = new ResultsArea(
                page,
                this,
                new ResultsArea.Actions(
                        this::stop, () -> show(address(), RenderCycle.Cause.USER_CHOICE), this::endDrawing));
        cycle = new RenderCycle(results, () -> session.stop(this));
        banner = new ReadingBanner(workspace, this);
        session.takePassedUpload(ui).ifPresent(banner::show);
        presence = new PresenceBar(context, () -> UiUpdates.apply(ui, page::recheckAccess), this::follow);
        bar = new ViewBar(context, this, presence, live);
        page.add(
                results.topBar(undo.root()),
                bar.root(),
                controls.root(),
                results.main(newChains.root(), revisions.root(), banner.root()),
                bar.drawer());
        if (workspace.access().account().isPresent()) {
            UploadReceiver receiver = new UploadReceiver(
                    workspace,
                    session,
                    results.fault(),
                    words -> results.setProgressVisible(!words.isEmpty()),
                    this::take);
            page.add(new DropZone(receiver::begin, receiver::take, results.fault()::setText).withoutPrompt());
        }
    }

    @Override
    public void open(QueryParameters query) {
        shownRuns.markChecked();
        saved = OpenView.of(workspace, query);
        try {
            FigureAddress address = FigureAddress.of(query, saved.map(OpenView::version));
            page.removeClassName("no-figure");
            if (isNavigating) {
                history.add(address.spec(), UndoHistory.Effect.NONE);
            } else {
                history.jumpTo(address.spec());
            }
            history.setEnlarged(address.enlarged());
            results.warnings()
                    .setSavedBeforeRepairs(saved.map(OpenView::version)
                            .filter(version -> version.predatesRepairs() && address.showsUnchanged(version.spec()))
                            .isPresent());
            show(address, RenderCycle.Cause.USER_CHOICE);
            bar.show(saved, address);
            newChains.show(saved, address);
        } catch (BadInputException refusal) {
            page.addClassName("no-figure");
            cycle.fail(String.valueOf(refusal.getMessage()));
        }
    }

    @Override
    public void refresh() {
        shownRuns.check();
        session.shownIn(this).ifPresent(address -> {
            saved = OpenView.of(workspace, address.queryOfSaved());
            controls.showRights(address.spec());
            bar.show(saved, address);
            newChains.show(saved, address);
            revisions.follow(address.spec()).ifPresent(spec -> {
                if (spec.equals(address.spec())) {
                    show(address, RenderCycle.Cause.USER_CHOICE);
                } else {
                    navigate(address.with(spec));
                }
            });
        });
    }

    @Override
    public void redraw() {
        refresh();
        session.shownIn(this).ifPresent(address -> show(address, RenderCycle.Cause.USER_CHOICE));
    }

    Optional<String> viewName() {
        return saved.map(view -> view.view().name());
    }

    private void checkRights() {
        if (shownRuns.needsCheck()) {
            page.recheckAccess();
        }
    }

    @Override
    public void close() {
        session.close(this);
        live.close();
        presence.leave();
    }

    @Override
    public FigureAddress address() {
        return session.shownIn(this)
                .orElseThrow(() -> new BadInputException("There is no figure here. Start from the home page."));
    }

    @Override
    public void go(FigureAddress next) {
        presence.stopFollowing();

        navigate(next);
    }

    @Override
    public void edit(UnaryOperator<FigureSpec> change, UndoHistory.Effect effect) {
        FigureSpec next = change.apply(address().spec());
        history.add(next, effect);
        edit(spec -> next);
    }

    private void follow(FigureAddress slide) {
        isBehindPresenter = pacer.isAwaitingBrowser();
        if (!isBehindPresenter) {
            navigate(slide);
        }
    }

    private void navigate(FigureAddress next) {
        boolean isAsSaved =
                saved.filter(view -> next.showsUnchanged(view.version().spec())).isPresent();
        navigate(isAsSaved ? next.queryOfSaved() : next.query());
    }

    private void navigate(QueryParameters query) {
        isNavigating = true;
        try {
            ui.navigate(FigureAddress.ROUTE, query);
        } finally {
            isNavigating = false;
        }
    }

    @Override
    public void openVersion(String viewId, int number, List<String> panel) {
        presence.stopFollowing();
        boolean isGuest = saved.filter(view -> view.role().isEmpty()).isPresent();
        FigureAddress here = address()
                .with(FigureAddress.Field.VERSION, List.of(Integer.toString(number)))
                .with(FigureAddress.Field.PANEL, panel);
        FigureAddress next = isGuest
                ? here
                : here.with(FigureAddress.Field.LINK, List.of()).with(FigureAddress.Field.VIEW, List.of(viewId));
        navigate((panel.isEmpty() ? next : next.with(FigureAddress.Field.TAB, List.of())).queryOfSaved());
    }

    @Override
    public void selectPanel(int index) {
        if (index >= 0) {
            controls.selectPanel(index);
        }
    }

    @Override
    public FigureTasks background() {
        return new FigureTasks(workspace, address().spec(), session.background(workspace));
    }

    @Override
    public void report(Throwable failure) {
        String message = FailureMessages.describe(failure);
        UiUpdates.apply(ui, () -> results.fault().setText(message));
    }

    /** Opens a dropped figure, or overlays dropped runs. */
    private void take(UploadResult added) {
        if (added.isEmpty()) {
            return;
        }
        if (!added.errors().isEmpty()) {
            throw new BadInputException(added.errorsInWords());
        }
        if (added.figure().isEmpty() && added.datasets().size() > FigureSpec.MAX_DATASETS) {
            throw new BadInputException(
                    "These " + Numbers.count(added.datasets().size(), "run")
                            + " are too many for a figure. They are stored, and are listed on the home page.");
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

    private void show(FigureAddress address, RenderCycle.Cause cause) {
        FigureSpec spec = address.spec();
        shownRuns.add(spec);
        revisions.begin(spec);
        live.begin(spec);
        WorkPool.Job poolJob = session.show(this, workspace, address);
        RenderJob job = new RenderJob(
                address, new FigureTasks(workspace, spec, poolJob), poolJob, new PushBatcher(ui), this::checkRights);
        Pane pane = results.select(address);
        undo.show();
        banner.follow(spec, cause == RenderCycle.Cause.NEW_ROWS);
        controls.show(spec);
        pane.begin(address);
        if (pane instanceof PlotPane plot) {
            plot.showStoredPicture(() -> saved.flatMap(view -> view.pictureFor(address, workspace)));
        }
        cycle.start(
                cause,
                job,
                new ExplorerTasks(job, pane, controls, results.warnings())::start,
                () -> shownRuns.retainOnly(spec));
    }

    private void endDrawing() {
        live.end();
        pacer.sent();
    }

    /** Vaadin runs scripts in the order of its messages, so the answer to one is a receipt for all before it. */
    private void askForReceipt(Runnable onReceipt) {
        ui.getPage().executeJs("return true").then(answer -> onReceipt.run());
    }

    private void catchUp() {
        if (isBehindPresenter && session.shownIn(this).isPresent()) {
            isBehindPresenter = false;
            page.recheckAccess(); // This asks for the presenter's newest slide.
        }
        live.catchUp();
    }

    private void stop() {
        cycle.stop();
    }
}
