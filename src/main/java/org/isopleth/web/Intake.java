package org.isopleth.web;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isopleth.formats.FoundRun;
import org.isopleth.library.Added;
import org.isopleth.library.Arrival;
import org.isopleth.library.Library;
import org.isopleth.library.Upload;

/** Takes an upload into the library, off the page's thread. If it holds many runs, the user is asked which. */
record Intake(
        Library library, AnalysisSession session, Div fault, Consumer<Boolean> showWorking, Consumer<Added> done) {

    Upload begin() {
        return library.uploads().begin(project());
    }

    /** New things are private. */
    private String project() {
        return library.access().signedIn().privateProject();
    }

    void take(Upload upload) {
        inBackground(() -> Arrival.of(upload), arrival -> {
            Consumer<List<FoundRun>> add = chosen -> add(() -> library.uploads().add(arrival, chosen, project()));
            if (arrival.needsChoice()) {
                RunChooser.open(arrival, add);
            } else {
                add.accept(arrival.runs());
            }
        });
    }

    void add(Supplier<Added> work) {
        inBackground(work, done);
    }

    <T> void inBackground(Supplier<T> work, Consumer<T> then) {
        fault.setText("");
        showWorking.accept(true);
        UI ui = UI.getCurrent();
        CompletableFuture.supplyAsync(work, session.background(library))
                .whenComplete((result, failure) -> Pushes.to(ui, () -> {
                    showWorking.accept(false);
                    if (failure == null) {
                        Faults.shownIn(fault, () -> then.accept(result));
                    } else {
                        fault.setText(Faults.describe(failure));
                    }
                }));
    }
}
