package org.isopleth.web.upload;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;
import org.isopleth.web.ui.Detachment;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.workspace.ScannedUpload;
import org.isopleth.workspace.Trash;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.Rerun;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;

/** Asks whether dropped runs are new chains for the datasets that have their names. Closing it discards the upload. */
final class RerunDialog {
    static final String WHAT_STAYS = "The old chains stay in the trash for " + Trash.RETENTION.toDays()
            + " days. Saved views and papers keep the samples that they have, and offer to update.";

    private static final int MAX_CAUTIONS = 20;

    private final List<Rerun> accepted;
    private final Button revise = Forms.primary("Use as new chains", () -> answer(true));
    private final Dialog dialog;
    private final Consumer<List<Rerun>> then;
    private boolean isAnswered;

    private RerunDialog(List<Rerun> reruns, Consumer<List<Rerun>> then) {
        this.then = then;
        accepted = new ArrayList<>(reruns);
        dialog = Forms.dialog("Are these new chains?", "Cancel");
    }

    /** The callback gets the reruns that were accepted. The other runs become datasets of their own. */
    static void open(Workspace workspace, ScannedUpload scanned, List<Rerun> reruns, Consumer<List<Rerun>> then) {
        new RerunDialog(reruns, then).show(workspace, scanned);
    }

    private void show(Workspace workspace, ScannedUpload scanned) {
        Map<String, String> projects = new HashMap<>();
        List<Project> all = workspace.projects().list();
        all.forEach(project -> projects.put(project.id(), all.size() > 1 ? " in " + project.title() : ""));
        List<Rerun> changed =
                accepted.stream().filter(rerun -> !rerun.isUnchanged()).toList();
        int same = accepted.size() - changed.size();
        Div list = Elements.div("reruns");
        changed.forEach(rerun ->
                list.add(row(rerun, projects.getOrDefault(rerun.dataset().project(), ""))));
        Div body = Elements.div("form");
        if (same > 0) {
            body.add(new Span(Numbers.count(same, "run") + (same == 1 ? " is" : " are")
                    + " already here with the same chains, and need not be stored again."));
        }
        if (changed.isEmpty()) {
            dialog.setHeaderTitle("Add only the new runs?");
            revise.setText("Add only the new runs");
        } else {
            String subject = changed.size() == 1 ? "This run has the name of one" : "These runs have the names of some";
            body.add(new Span(subject + " that you already have."), list, Elements.span("help", WHAT_STAYS));
        }
        dialog.add(body);
        dialog.setWidth("42rem");
        dialog.addClassName("rerun-question");
        dialog.setCloseOnOutsideClick(false);
        dialog.getFooter().add(new Button("Keep both", click -> answer(false)), revise);
        Detachment.whenRemoved(dialog, () -> {
            if (!isAnswered) {
                scanned.upload().discard();
            }
        });
        dialog.open();
    }

    private Div row(Rerun rerun, String project) {
        StoredDataset dataset = rerun.dataset();
        Checkbox box = Elements.check(dataset.name(), ticked -> {
            accepted.remove(rerun);
            accepted.addAll(ticked ? List.of(rerun) : List.of());
            revise.setEnabled(!accepted.stream().allMatch(Rerun::isUnchanged));
        });
        box.setValue(true);
        String old = dataset.place().runId().equals(rerun.run().id())
                ? ""
                : dataset.place().runId() + ", ";
        String words = rerun.run().id() + " would replace " + old + "revision " + dataset.revision() + project;
        Div row = Elements.div("rerun", box, Elements.span("help", words));
        rerun.cautions().forEach(caution -> row.add(HelpLinks.warning("caution", caution)));
        return row;
    }

    private void answer(boolean areNewChains) {
        if (!isAnswered) {
            isAnswered = true;
            dialog.close();
            then.accept(areNewChains ? List.copyOf(accepted) : List.of());
        }
    }

    /** Says which datasets have been given new chains. Warnings stay until they are closed. */
    static void report(UploadResult added) {
        List<StoredDataset> revised = added.revised();
        String words = revised.size() == 1
                ? revised.get(0).name() + " is now at revision "
                        + revised.get(0).revision() + "."
                : NameLists.brief(revised.stream().map(StoredDataset::name).toList()) + " have new chains.";
        if (added.warnings().isEmpty()) {
            Forms.notice(words + " The old chains are in the trash.");
            return;
        }
        Div body = Elements.div("form", new Span(words));
        added.warnings().stream()
                .distinct()
                .limit(MAX_CAUTIONS)
                .forEach(text -> body.add(HelpLinks.warning("caution", text)));
        long more = added.warnings().stream().distinct().count() - MAX_CAUTIONS;
        body.add(Elements.span(
                "help", (more > 0 ? "There are " + Numbers.count(more, "more warning") + ". " : "") + WHAT_STAYS));
        Forms.dialog("The new chains are stored", "Close", body).open();
    }
}
