package org.isopleth.web.paper.adding;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.model.ViewVersion;

/** Runs a build off the page's thread, and shows its steps or why it failed. */
public final class BuildProgress {
    private final Span step = Elements.span("help", "");
    private final Div working;
    private final Div fault = Elements.alert();
    private final Div root;

    public BuildProgress() {
        ProgressBar bar = new ProgressBar();
        bar.setIndeterminate(true);
        working = Elements.div("working", step, bar);
        working.setVisible(false);
        root = Elements.div("build-progress", working, fault);
    }

    public Div root() {
        return root;
    }

    public boolean isRunning() {
        return working.isVisible();
    }

    /**
     * Starts a build.
     *
     * @param setIdle is told when the build starts and when it ends
     */
    public void run(
            Executor executor,
            Supplier<BuildDialog.Build> prepare,
            Consumer<Boolean> setIdle,
            Consumer<ViewVersion> done) {
        UI ui = UI.getCurrent();
        FailureMessages.runShowingErrorIn(fault, () -> {
            BuildDialog.Build build = prepare.get();
            step.setText("Building");
            working.setVisible(true);
            setIdle.accept(false);
            CompletableFuture.supplyAsync(
                            () -> build.run(words -> UiUpdates.apply(ui, () -> step.setText(words))), executor)
                    .whenComplete((version, failure) -> UiUpdates.apply(ui, () -> {
                        working.setVisible(false);
                        setIdle.accept(true);
                        if (failure == null) {
                            done.accept(version);
                        } else {
                            fault.setText(FailureMessages.describe(failure));
                            // The reason would go unseen if its dialog has been closed meanwhile.
                            if (!root.isAttached()) {
                                Forms.notice("The paper was not changed. " + fault.getText());
                            }
                        }
                    }));
        });
    }
}
