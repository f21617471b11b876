package org.isopleth.web.site;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.PublishedDialog;
import org.isopleth.web.upload.DropZone;
import org.isopleth.web.upload.UploadReceiver;
import org.isopleth.workspace.ChainFolders;
import org.isopleth.workspace.Projects;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;

/** The home page, where a user uploads a run or picks a saved view, a stored run or an example. */
final class HomePage implements GuardedContent {
    private final Settings initialSettings;
    private final AnalysisSession session;
    private final UploadReceiver receiver;
    private final Projects projects;
    private final StoredItemList storedItems;
    private final Div fault = Elements.alert();
    private final Main root;

    HomePage(PageContext context, ExampleGallery examples, AnalysisSession session, Settings initialSettings) {
        this.initialSettings = initialSettings;
        this.session = session;
        ProgressBar progress = new ProgressBar();
        progress.setIndeterminate(true);
        Div working = Elements.div("working", Elements.span("help", "Reading the samples"), progress);
        working.setVisible(false);
        projects = context.workspace().projects();
        receiver = new UploadReceiver(context.workspace(), session, fault, working::setVisible, this::show);
        storedItems = new StoredItemList(
                context, dataset -> addressOf(List.of(dataset)).href());
        root = new Main(
                new H1("From chains to a triangle plot"),
                new Paragraph(
                        "Drop MCMC or nested-sampling output here, and get a figure and a table of limits fit for a paper."),
                new DropZone(receiver::begin, receiver::take, fault::setText).root());
        ChainFolders folders = context.workspace().chainFolders();
        if (folders.areOffered()) {
            root.add(folderPicker(folders));
        }
        root.add(PublishedDialog.startButton(
                spec -> UI.getCurrent().navigate(FigureAddress.ROUTE, new FigureAddress(spec).query())));
        root.add(working, fault, storedItems.root(), examples.newCards());
    }

    Main root() {
        return root;
    }

    @Override
    public void refresh() {
        storedItems.refresh();
    }

    private ComboBox<ChainFolders.RunOnDisk> folderPicker(ChainFolders folders) {
        ComboBox<ChainFolders.RunOnDisk> picker = new ComboBox<>("Or open a run from the server's folders", List.of());
        picker.setHelperText("Nothing is copied. While its sampler writes, the plots follow.");
        picker.setItemLabelGenerator(ChainFolders.RunOnDisk::title);
        picker.addClassName("folder-picker");
        picker.addValueChangeListener(change -> {
            ChainFolders.RunOnDisk picked = change.getValue();
            if (picked != null) {
                picker.clear();
                receiver.add(() -> folders.add(picked));
            }
        });
        Runnable listRuns = () -> receiver.inBackground(folders::runs, runs -> {
            // New items would reset the open list.
            if (!titlesOf(runs.stream())
                    .equals(titlesOf(picker.getListDataView().getItems()))) {
                picker.setItems(runs);
            }
        });
        listRuns.run();
        picker.getElement().addPropertyChangeListener("opened", change -> {
            if (picker.isOpened()) {
                listRuns.run();
            }
        });
        return picker;
    }

    private static List<String> titlesOf(Stream<ChainFolders.RunOnDisk> runs) {
        return runs.map(ChainFolders.RunOnDisk::title).toList();
    }

    private void show(UploadResult added) {
        if (added.errors().isEmpty() && root.isAttached()) {
            session.passUploadOn(UI.getCurrent(), added);
            UI.getCurrent()
                    .navigate(
                            FigureAddress.ROUTE,
                            added.figure()
                                    .map(FigureAddress::new)
                                    .orElseGet(() -> addressOf(added.datasets()))
                                    .query());
        } else {
            fault.setText(String.join("\n", added.errors())
                    + (added.datasets().isEmpty() ? "" : "\nThe other runs were read, and are listed below."));
        }
    }

    private FigureAddress addressOf(List<StoredDataset> runs) {
        return new FigureAddress(projects.newFigure(runs).withSettings(initialSettings));
    }
}
