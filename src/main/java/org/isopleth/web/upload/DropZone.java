package org.isopleth.web.upload;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.server.streams.UploadEvent;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.web.ui.Detachment;
import org.isopleth.workspace.Upload;

/**
 * An area that accepts dropped files or a folder. Files that are dropped together are passed on together, and only if
 * all of them arrived.
 */
public final class DropZone {
    private final UploadBatches batches;
    private final com.vaadin.flow.component.upload.Upload target;
    private final Div root;
    private volatile boolean isShown;

    public DropZone(Supplier<Upload> begin, Consumer<Upload> arrived, Consumer<String> failed) {
        batches = new UploadBatches(begin);
        target = new com.vaadin.flow.component.upload.Upload(this::receive);
        Button files = new Button("Choose files");
        files.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        target.setUploadButton(files);
        target.setDropLabel(span("drop-label", "or drop chains, a folder or an archive here"));
        target.setDropAllowed(true);

        Button folder = new Button("Choose a folder");
        folder.addThemeVariants(ButtonVariant.LUMO_TERTIARY_INLINE);
        folder.addClassName("pick-folder");
        String formats =
                "Whatever the sampler wrote: GetDist, Cobaya, MontePython, CosmoSIS, PolyChord, MultiNest, Stan,"
                        + " ArviZ, emcee, dynesty, bilby, PESummary, BEAST and more, or any table or array. Send all the files of"
                        + " a run together. You can also drop a figure or a paper that Isopleth made, to open it again.";
        Runnable unreadable = () -> failed.accept("That folder is empty, or the browser could not read all of it.");
        var drop = new FolderDrop(unreadable, target, div("drop-help", span("help", formats), folder));
        drop.onBatchEnd((batch, count) -> finish(batch, count, arrived, failed));
        root = div("drop-zone", drop);
        root.addAttachListener(event -> isShown = true);
        Detachment.whenRemoved(root, () -> {
            isShown = false;
            batches.discardAll();
        });
    }

    public Div root() {
        return root;
    }

    /** Returns the component with no visible prompt, for a page that accepts drops but has no room to say so. */
    public Div withoutPrompt() {
        root.addClassName("unseen");
        return root;
    }

    private void receive(UploadEvent event) {
        // Nothing would ever store or discard a file that comes after the page has gone.
        if (!isShown) {
            return;
        }
        try (InputStream content = event.getInputStream()) {
            batches.add(
                    String.valueOf(event.getRequest().getHeader("Isopleth-Batch")),
                    event.getFileName(),
                    event.getFileSize(),
                    content);
        } catch (IOException cutOff) {
            // Only closing the stream throws this. The batch knows whether the file came whole.
        }
    }

    private void finish(String batch, int files, Consumer<Upload> arrived, Consumer<String> failed) {
        target.clearFileList();
        try {
            arrived.accept(batches.end(batch, files));
        } catch (BadInputException refusal) {
            failed.accept(String.valueOf(refusal.getMessage()));
        }
    }
}
