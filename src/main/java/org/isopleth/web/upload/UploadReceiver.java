package org.isopleth.web.upload;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.formats.FoundRun;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.ui.Detachment;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.ScannedUpload;
import org.isopleth.workspace.Upload;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.ReadingQuestion;
import org.isopleth.workspace.model.UploadResult;

/** Adds an upload to the workspace, off the page's thread. The user is asked which of many runs to keep, and how to read any that is in doubt. */
public record UploadReceiver(
        Workspace workspace,
        AnalysisSession session,
        Div fault,
        Consumer<Boolean> showWorking,
        Consumer<UploadResult> done) {

    public Upload begin() {
        return workspace.uploads().begin(project());
    }

    /** Returns the caller's private project, where each upload starts. */
    private String project() {
        return workspace.access().signedIn().privateProject();
    }

    public void take(Upload upload) {
        inBackground(() -> ScannedUpload.of(upload), upload::discard, scanned -> {
            Consumer<List<FoundRun>> add = chosen -> inBackground(
                    () -> workspace.uploads().questionsAbout(scanned, chosen, project()),
                    upload::discard,
                    questions -> ask(scanned, chosen, questions));
            if (scanned.needsChoice()) {
                RunChooser.open(scanned, add);
            } else {
                add.accept(scanned.runs());
            }
        });
    }

    /** Asks the questions one after another, and then stores the runs that are left. */
    private void ask(ScannedUpload scanned, List<FoundRun> chosen, List<ReadingQuestion> questions) {
        if (questions.isEmpty()) {
            if (chosen.isEmpty() && scanned.figure().isEmpty()) {
                scanned.upload().discard();
            } else {
                add(() -> workspace.uploads().add(scanned, chosen, project()));
            }
            return;
        }
        ReadingQuestion first = questions.get(0);
        ReadingQuestionDialog.open(
                first,
                answer -> ask(
                        scanned,
                        chosen.stream()
                                .flatMap(run -> run.equals(first.run()) ? answer.stream() : Stream.of(run))
                                .toList(),
                        questions.subList(1, questions.size())),
                scanned.upload()::discard);
    }

    public void add(Supplier<UploadResult> work) {
        inBackground(work, done);
    }

    public <T> void inBackground(Supplier<T> work, Consumer<T> then) {
        inBackground(work, () -> {}, then);
    }

    /** Runs the work, and passes on its result. If it fails, or the tab is closed before it ends, the clean-up runs instead. */
    private <T> void inBackground(Supplier<T> work, Runnable cleanUp, Consumer<T> then) {
        fault.setText("");
        showWorking.accept(true);
        UI ui = UI.getCurrent();
        Registration onClose = Detachment.whenRemoved(ui, cleanUp);
        CompletableFuture.supplyAsync(work, session.background(workspace))
                .whenComplete((result, failure) -> UiUpdates.apply(ui, () -> {
                    onClose.remove();
                    showWorking.accept(false);
                    if (failure == null) {
                        FailureMessages.runShowingErrorIn(fault, () -> then.accept(result));
                    } else {
                        cleanUp.run();
                        fault.setText(FailureMessages.describe(failure));
                    }
                }));
    }
}
