package org.isopleth.web.upload;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.server.streams.UploadEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.web.ui.Detachment;
import org.isopleth.workspace.Upload;
import org.jspecify.annotations.Nullable;

/**
 * An area that accepts dropped files or a folder. Files that are dropped together are passed on together, and only if
 * all of them arrived.
 */
public final class DropZone {
    private final Supplier<Upload> begin;
    private final com.vaadin.flow.component.upload.Upload target;
    private final Div root;
    private @Nullable Upload upload;
    private String fault = "";
    private boolean isShown;

    public DropZone(Supplier<Upload> begin, Consumer<Upload> arrived, Consumer<String> failed) {
        this.begin = begin;
        target = new com.vaadin.flow.component.upload.Upload(this::receive);
        Button files = new Button("Choose files");
        files.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        target.setUploadButton(files);
        target.setDropLabel(span("drop-label", "or drop chains, a folder or an archive here"));
        target.setDropAllowed(true);
        target.getElement().addEventListener("upload-error", event -> noteFault("A file did not arrive. Try again."));
        target.getElement().addEventListener("upload-abort", event -> noteFault("The upload was cancelled."));
        target.addAllFinishedListener(event -> finish(arrived, failed));
        Button folder = new Button("Choose a folder");
        folder.addThemeVariants(ButtonVariant.LUMO_TERTIARY_INLINE);
        folder.addClassName("pick-folder");
        String formats =
                "Whatever the sampler wrote: GetDist, Cobaya, MontePython, CosmoSIS, PolyChord, MultiNest, Stan,"
                        + " ArviZ, emcee, dynesty, bilby, PESummary, BEAST and more, or any table or array. Send all the files of"
                        + " a run together. A figure exported from Isopleth opens again.";
        Runnable unreadable = () -> failed.accept("That folder is empty, or the browser could not read all of it.");
        root = div("drop-zone", new FolderDrop(unreadable, target, div("drop-help", span("help", formats), folder)));
        root.addAttachListener(event -> setShown(true));
        Detachment.whenRemoved(root, () -> setShown(false));
    }

    public Div root() {
        return root;
    }

    /** Returns the component with no visible prompt, for a page that accepts drops but has no room to say so. */
    public Div withoutPrompt() {
        root.addClassName("unseen");
        return root;
    }

    /** Stores one file. It runs on the request's own thread, in parallel with those of the other files. */
    private void receive(UploadEvent event) throws IOException {
        try (InputStream content = event.getInputStream()) {
            current().add(event.getFileName(), event.getFileSize(), content);
        } catch (BadInputException refusal) {
            noteFault(String.valueOf(refusal.getMessage()));
        }
    }

    private synchronized void setShown(boolean shown) {
        isShown = shown;
        if (!shown) {
            handOver().ifPresent(Upload::discard);
        }
    }

    private synchronized Upload current() {
        if (!isShown) { // Nothing would ever store or discard a file that comes after the page has gone.
            throw new BadInputException("The upload was cancelled.");
        }
        if (upload == null) {
            upload = begin.get();
        }
        return upload;
    }

    private synchronized Optional<Upload> handOver() {
        Optional<Upload> finished = Optional.ofNullable(upload);
        upload = null;
        return finished;
    }

    private synchronized void noteFault(String message) {
        fault = fault.isEmpty() ? message : fault;
    }

    private synchronized void finish(Consumer<Upload> arrived, Consumer<String> failed) {
        Optional<Upload> finished = handOver();
        target.clearFileList();
        if (!fault.isEmpty()) {
            finished.ifPresent(Upload::discard);
            failed.accept(fault);
        } else {
            finished.filter(files -> !files.isEmpty()).ifPresent(arrived);
        }
        fault = "";
    }
}
