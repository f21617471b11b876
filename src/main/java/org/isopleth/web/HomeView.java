package org.isopleth.web;

import static org.isopleth.web.Elements.div;
import static org.isopleth.web.Elements.span;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.isopleth.analysis.Settings;
import org.isopleth.library.ChainFolders;
import org.isopleth.library.Library;
import org.isopleth.library.StoredDataset;
import org.isopleth.spec.FigureSpec;

/** The first page: upload a run, or pick a stored one or an example. */
@Route("")
@PageTitle("Isopleth")
public final class HomeView extends Div {
    private static final long serialVersionUID = 1;

    private final transient Settings initialSettings;
    private final transient AnalysisSession session;
    private final transient Intake intake;
    private final transient DatasetList datasets;
    private final Div fault = Elements.alert();
    private final Div working = div("working");

    HomeView(
            Library library,
            ChainFolders folders,
            ExampleGallery examples,
            AnalysisSession session,
            Settings initialSettings) {
        this.initialSettings = initialSettings;
        this.session = session;
        intake = new Intake(library, session, fault, working::setVisible, this::show);
        datasets =
                new DatasetList(library, dataset -> addressOf(List.of(dataset)).href());
        ProgressBar progress = new ProgressBar();
        progress.setIndeterminate(true);
        working.add(span("help", "Reading the samples"), progress);
        working.setVisible(false);
        DropZone dropZone = new DropZone(library, intake::take, fault::setText);
        Main main = new Main(
                new H1("From chains to a triangle plot"),
                new Paragraph(
                        "Drop MCMC or nested-sampling output here, and get a figure and a table of limits fit for a paper."),
                dropZone.root());
        if (!folders.isEmpty()) {
            main.add(folderPicker(folders));
        }
        main.add(working, fault, examples.newCards(), datasets.root());
        addClassName("home");
        add(Elements.topBar(), main);
    }

    private ComboBox<ChainFolders.RunOnDisk> folderPicker(ChainFolders folders) {
        ComboBox<ChainFolders.RunOnDisk> picker = new ComboBox<>("Or open a run from the server's folders");
        picker.setHelperText("A copy is stored as the run is now. Pick it again for newer rows.");
        picker.setItemLabelGenerator(ChainFolders.RunOnDisk::title);
        picker.addClassName("folder-picker");
        picker.addValueChangeListener(change -> {
            ChainFolders.RunOnDisk picked = change.getValue();
            if (picked != null) {
                picker.clear();
                intake.add(() -> folders.add(picked));
            }
        });
        intake.inBackground(folders::runs, picker::setItems);
        return picker;
    }

    private void show(Library.Added added) {
        if (added.faults().isEmpty() && isAttached()) {
            session.announce(UI.getCurrent(), added);
            UI.getCurrent()
                    .navigate(
                            FigureAddress.ROUTE,
                            added.figure()
                                    .map(FigureAddress::new)
                                    .orElseGet(() -> addressOf(added.datasets()))
                                    .query());
        } else {
            datasets.refresh();
            fault.setText(String.join("\n", added.faults())
                    + (added.datasets().isEmpty() ? "" : "\nThe other runs were read, and are listed below."));
        }
    }

    /** Runs that came together are overlaid. */
    private FigureAddress addressOf(List<StoredDataset> runs) {
        FigureSpec spec = FigureSpec.of(List.of(runs.get(0).source()))
                .withDatasets(runs.stream()
                        .limit(FigureSpec.PALETTE.size())
                        .map(StoredDataset::spec)
                        .toList());
        return new FigureAddress(spec.withSettings(initialSettings));
    }
}
