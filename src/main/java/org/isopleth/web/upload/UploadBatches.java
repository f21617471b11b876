package org.isopleth.web.upload;

import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.Upload;
import org.jspecify.annotations.Nullable;

/**
 * Collects the files that one page sends, by the batch that the browser names for each. A batch is passed on only if it
 * has as many whole files as the browser meant to send, since a run that lacks a chain would still give numbers.
 */
final class UploadBatches {
    private final Supplier<Upload> begin;
    private final Map<String, Batch> open = new HashMap<>();
    /** A file of one of these may still come, over a connection that was cut. */
    private final Set<String> ended = new HashSet<>();

    private static final class Batch {
        private @Nullable Upload upload;
        private @Nullable BadInputException refusal;
        private int wholeFiles;

        private void discard() {
            Optional.ofNullable(upload).ifPresent(Upload::discard);
        }
    }

    UploadBatches(Supplier<Upload> begin) {
        this.begin = begin;
    }

    /** Stores one file. It runs on the request's own thread, in parallel with those of the other files. */
    void add(String id, String name, long announcedBytes, InputStream content) {
        try {
            uploadOf(id).ifPresent(upload -> upload.add(name, announcedBytes, content));
            change(id, batch -> batch.wholeFiles++);
        } catch (BadInputException refusal) {
            change(id, batch -> batch.refusal = Objects.requireNonNullElse(batch.refusal, refusal));
        }
    }

    private synchronized Optional<Upload> uploadOf(String id) {
        if (ended.contains(id)) {
            return Optional.empty();
        }
        Batch batch = open.computeIfAbsent(id, unused -> new Batch());
        batch.upload = Objects.requireNonNullElseGet(batch.upload, begin);
        return Optional.of(batch.upload);
    }

    private synchronized void change(String id, Consumer<Batch> change) {
        Optional.ofNullable(open.get(id)).ifPresent(change);
    }

    /** Returns a batch if all of it has come. Otherwise it is discarded and refused. */
    synchronized Upload end(String id, int expectedFiles) {
        ended.add(id);
        Batch batch = Objects.requireNonNullElseGet(open.remove(id), Batch::new);
        if (batch.upload != null && batch.refusal == null && batch.wholeFiles == expectedFiles) {
            return batch.upload;
        }
        batch.discard();
        throw batch.refusal != null
                ? batch.refusal
                : new BadInputException(
                        "The upload was cancelled or cut off, so nothing was stored. Send all of it again.");
    }

    /** Discards the batches that have not ended. */
    synchronized void discardAll() {
        open.values().forEach(Batch::discard);
        ended.addAll(open.keySet());
        open.clear();
    }
}
