package org.isopleth.web.upload;

import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.StoredDataset;

/** A dialog that takes the new chains of one dataset, whatever their files are called. */
public final class NewChainsDialog {
    private NewChainsDialog() {}

    public static void open(Workspace workspace, AnalysisSession session, StoredDataset dataset) {
        Div fault = Elements.alert();
        ProgressBar working = new ProgressBar();
        working.setIndeterminate(true);
        working.setVisible(false);
        Dialog dialog =
                HelpLinks.addTo(Forms.dialog("New chains for " + dataset.name(), "Cancel"), HelpTopic.NEW_CHAINS);
        var receiver =
                new UploadReceiver(workspace, session, fault, words -> working.setVisible(!words.isEmpty()), added -> {
                    fault.setText(added.errorsInWords());
                    dialog.setOpened(!added.errors().isEmpty());
                });
        var zone = new DropZone(
                () -> workspace.uploads().beginFor(dataset.source()),
                upload -> receiver.takeFor(dataset, upload),
                fault::setText);
        dialog.add(Elements.div(
                "form new-chains",
                new Span("The run keeps its name, tags and burn-in, and becomes revision " + (dataset.revision() + 1)
                        + "."),
                zone.root(),
                working,
                fault,
                Elements.span("help", RerunDialog.WHAT_STAYS)));
        dialog.setWidth("38rem");
        dialog.setCloseOnOutsideClick(false);
        dialog.open();
    }
}
