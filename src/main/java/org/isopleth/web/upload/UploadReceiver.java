package org.isopleth.web.upload;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.FoundRun;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.ui.Detachment;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.ScannedUpload;
import org.isopleth.workspace.Upload;
import org.isopleth.workspace.UploadedPaper;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.ReadingQuestion;
import org.isopleth.workspace.model.Rerun;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;

/**
 * Adds an upload to the workspace, off the page's thread. The user is asked which of many runs to keep, and how to read any that is in doubt.
 *
 * @param showWorking gets the words for what is being done, and an empty text when it is over
 */
public record UploadReceiver(
        Workspace workspace,
        AnalysisSession session,
        Div fault,
        Consumer<String> showWorking,
        Consumer<UploadResult> done) {

    public Upload begin() {
        return workspace.uploads().begin(project());
    }

    /** Returns the caller's private project, where each upload starts. */
    private String project() {
        return workspace.access().signedIn().privateProject();
    }

    /** Takes an upload. One that holds a paper is built, and its page opens. */
    public void take(Upload upload) {
        inBackground(
                () -> UploadedPaper.in(upload)
                        .map(paper ->
                                paper.store(workspace, project(), paper.file().title(), step -> {})),
                upload::discard,
                paper -> paper.ifPresentOrElse(
                        built -> UI.getCurrent()
                                .navigate(SiteAddresses.PAPER, QueryParameters.of("view", built.viewId())),
                        () -> takeRuns(upload)));
    }

    private void takeRuns(Upload upload) {
        inBackground(() -> ScannedUpload.of(upload), upload::discard, scanned -> {
            Consumer<List<FoundRun>> add = chosen -> inBackground(
                    () -> workspace.uploads().rerunsAmong(scanned, chosen, Optional.empty()),
                    upload::discard,
                    reruns -> {
                        if (reruns.isEmpty() || Rerun.toStore(chosen, reruns).isEmpty()) {
                            read(scanned, chosen, List.of());
                        } else {
                            RerunDialog.open(workspace, scanned, reruns, accepted -> read(scanned, chosen, accepted));
                        }
                    });
            if (scanned.needsChoice()) {
                RunChooser.open(scanned, add);
            } else {
                add.accept(scanned.runs());
            }
        });
    }

    /** Takes an upload as the new chains of one dataset. */
    void takeFor(StoredDataset dataset, Upload upload) {
        inBackground(() -> ScannedUpload.of(upload), upload::discard, scanned -> {
            Consumer<FoundRun> revise = run -> inBackground(
                    () -> workspace.uploads().rerunOf(dataset.source(), scanned, run), upload::discard, rerun -> {
                        if (rerun.isUnchanged()) {
                            upload.discard();
                            throw new BadInputException(Rerun.onUnchanged(List.of(dataset)));
                        }
                        read(scanned, List.of(run), List.of(rerun));
                    });
            scanned.likelyFor(dataset).ifPresentOrElse(revise, () -> {
                upload.discard();
                throw new BadInputException(
                        "These files hold " + Numbers.count(scanned.runs().size(), "run")
                                + ", and it is not clear which is meant. Send only the files of the new chains.");
            });
        });
    }

    /** Reads the runs, so as to ask about any that is in doubt. */
    private void read(ScannedUpload scanned, List<FoundRun> chosen, List<Rerun> reruns) {
        List<FoundRun> runs = Rerun.toStore(chosen, reruns);
        showProgress(
                scanned.upload(),
                runs.size(),
                UI.getCurrent(),
                inBackground(
                        () -> workspace.uploads().questionsAbout(scanned, runs, project()),
                        scanned.upload()::discard,
                        questions -> ask(scanned, runs, reruns, questions)));
    }

    /** Counts the runs of a grid as they are read, until the work ends. */
    private void showProgress(Upload upload, int runs, UI ui, CompletableFuture<?> work) {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)
                .execute(() -> UiUpdates.apply(ui, () -> {
                    if (runs > 1 && !work.isDone()) {
                        showWorking.accept("Read " + upload.runsRead() + " of " + Numbers.count(runs, "run"));
                        showProgress(upload, runs, ui, work);
                    }
                }));
    }

    /** Asks the questions one after another, and then stores the runs that are left. */
    private void ask(
            ScannedUpload scanned, List<FoundRun> chosen, List<Rerun> reruns, List<ReadingQuestion> questions) {
        if (questions.isEmpty()) {
            if (chosen.isEmpty() && scanned.figure().isEmpty()) {
                scanned.upload().discard();
            } else {
                inBackground(() -> workspace.uploads().add(scanned, chosen, project(), reruns), () -> {}, this::finish);
            }
            return;
        }
        ReadingQuestion first = questions.get(0);
        List<ReadingQuestion> alike =
                questions.stream().filter(first::hasAnswersOf).toList();
        ReadingQuestionDialog.open(
                first,
                alike.size() - 1,
                (answer, isForAll) -> {
                    Set<FoundRun> answered = (isForAll ? alike : List.of(first))
                            .stream().map(ReadingQuestion::run).collect(Collectors.toSet());
                    ask(
                            scanned,
                            chosen.stream()
                                    .flatMap(run -> answered.contains(run)
                                            ? answer.map(each -> run.with(each.setting(), each.value())).stream()
                                            : Stream.of(run))
                                    .toList(),
                            reruns,
                            questions.stream()
                                    .filter(question -> !answered.contains(question.run()))
                                    .toList());
                },
                scanned.upload()::discard);
    }

    /** New chains are only reported, since open pages follow them by themselves. */
    private void finish(UploadResult added) {
        if (!added.revised().isEmpty()) {
            RerunDialog.report(added);
        }
        done.accept(added.withoutRevised());
    }

    public void add(Supplier<UploadResult> work) {
        inBackground(work, () -> {}, done);
    }

    /** Runs the work, and passes on its result. If it fails, or the tab is closed before it ends, the clean-up runs instead. */
    private <T> CompletableFuture<T> inBackground(Supplier<T> work, Runnable cleanUp, Consumer<T> then) {
        fault.setText("");
        showWorking.accept("Reading the samples");
        UI ui = UI.getCurrent();
        Registration onClose = Detachment.whenRemoved(ui, cleanUp);
        CompletableFuture<T> running = CompletableFuture.supplyAsync(work, session.background(workspace));
        running.whenComplete((result, failure) -> UiUpdates.apply(ui, () -> {
            onClose.remove();
            showWorking.accept("");
            if (failure == null) {
                FailureMessages.runShowingErrorIn(fault, () -> then.accept(result));
            } else {
                cleanUp.run();
                fault.setText(FailureMessages.describe(failure));
            }
        }));
        return running;
    }
}
