package org.isopleth.web.site;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.router.QueryParameters;
import java.util.List;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.web.grid.RunGridPanel;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.TemporaryStorageNote;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.PublishedDialog;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.web.upload.DropZone;
import org.isopleth.web.upload.UploadReceiver;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.UploadResult;

/** The home page, where a user uploads a run or picks a saved view, a stored run or an example. */
final class HomePage implements GuardedContent {
    private final AnalysisSession session;
    private final NewFigures figures;
    private final StoredItemList storedItems;
    private final RunActions actions;
    private final RunGridPanel grid;
    private final Subscription summaries;
    private final Div fault = Elements.alert();
    private final Main root;

    HomePage(
            PageContext context,
            GuardedView view,
            ExampleGallery examples,
            AnalysisSession session,
            Settings initialSettings) {
        this.session = session;
        Workspace workspace = context.workspace();
        ProgressBar progress = new ProgressBar();
        progress.setIndeterminate(true);
        Span doing = Elements.span("help", "");
        Div working = Elements.div("working", doing, progress);
        working.setVisible(false);
        figures = new NewFigures(workspace.projects(), initialSettings);
        var receiver = new UploadReceiver(
                workspace,
                session,
                fault,
                words -> {
                    doing.setText(words);
                    working.setVisible(!words.isEmpty());
                },
                this::show);
        storedItems = new StoredItemList(context);
        actions = new RunActions(context, session, figures);
        grid = new RunGridPanel(
                context,
                actions.all(),
                dataset -> figures.of(List.of(dataset)).href(),
                run -> receiver.add(() -> workspace.chainFolders().add(run.place())),
                view::setAddress);
        UI ui = UI.getCurrent();
        summaries = workspace.grid().watch(() -> UiUpdates.apply(ui, view::recheckAccess));
        root = new Main(
                new H1("From chains to a triangle plot"),
                new Paragraph(
                        "Drop MCMC or nested-sampling output here, and get a figure and a table of limits fit for a paper."),
                new DropZone(receiver::begin, receiver::take, fault::setText).root());
        root.add(PublishedDialog.startButton(
                spec -> UI.getCurrent().navigate(FigureAddress.ROUTE, new FigureAddress(spec).query())));
        root.add(working, fault, TemporaryStorageNote.of(context));
        root.add(storedItems.sections());
        root.add(grid.root(), examples.newCards());
    }

    Main root() {
        return root;
    }

    @Override
    public void open(QueryParameters query) {
        storedItems.refresh();
        actions.refresh();
        grid.open(query);
    }

    @Override
    public void refresh() {
        storedItems.refresh();
        actions.refresh();
        grid.refresh();
    }

    @Override
    public void close() {
        summaries.end();
    }

    /** Opens a few runs in a figure. Many, or some that came with errors, are shown in the grid. */
    private void show(UploadResult added) {
        if (added.isEmpty()) {
            return;
        }
        List<StoredDataset> runs = added.datasets();
        boolean isGrid = added.figure().isEmpty() && !StoredDataset.canOverlay(runs.size());
        if (added.errors().isEmpty() && !isGrid && root.isAttached()) {
            session.passUploadOn(UI.getCurrent(), added);
            UI.getCurrent()
                    .navigate(
                            FigureAddress.ROUTE,
                            added.figure()
                                    .map(FigureAddress::new)
                                    .orElseGet(() -> figures.of(runs))
                                    .query());
            return;
        }
        if (!added.errors().isEmpty()) {
            fault.setText(added.errorsInWords()
                    + (runs.isEmpty() ? "" : "\nThe other runs were read, and are listed below."));
        }
        if (isGrid) {
            grid.showUpload(runs.get(0).place().upload());
            (added.errors().isEmpty() ? grid.root() : fault).scrollIntoView();
        }
    }
}
