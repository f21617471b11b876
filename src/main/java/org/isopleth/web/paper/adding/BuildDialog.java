package org.isopleth.web.paper.adding;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isopleth.web.ui.Forms;
import org.isopleth.workspace.model.ViewVersion;

/** A dialog whose button builds a paper. It shows the progress, and stays open with the reason if the build fails. */
public final class BuildDialog {
    private final Supplier<Executor> executors;
    private final Supplier<Build> prepare;
    private final Consumer<ViewVersion> done;
    private final Dialog dialog;
    private final Button submit;
    private final BuildProgress progress = new BuildProgress();

    /** The slow part of a change. It runs off the page's thread, and tells the listener of each step. */
    public interface Build {
        ViewVersion run(Consumer<String> progress);
    }

    /** The supplier reads the fields when the button is pressed, and may refuse them. */
    public BuildDialog(
            String title,
            String verb,
            Supplier<Executor> executors,
            Supplier<Build> prepare,
            Consumer<ViewVersion> done) {
        this.executors = executors;
        this.prepare = prepare;
        this.done = done;
        dialog = Forms.dialog(title, "Cancel");
        submit = Forms.primary(verb, this::submit);
        dialog.getFooter().add(submit);
    }

    public Dialog open(Component... fields) {
        Div form = Forms.form(this::submit, fields);
        form.add(progress.root());
        dialog.add(form);
        dialog.open();
        return dialog;
    }

    private void submit() {
        if (submit.isEnabled()) {
            progress.run(executors.get(), prepare, submit::setEnabled, version -> {
                if (dialog.isOpened()) {
                    dialog.close();
                    done.accept(version);
                }
            });
        }
    }
}
