package org.isopleth.server;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.lessons.BuiltInRuns;
import org.isopleth.workspace.Storage;

/**
 * Opens the storage on another thread, while Spring reads its configuration.
 *
 * @param <T> what the server must learn from the storage before it listens
 */
final class OpeningStorage<T> {
    private final CompletableFuture<Void> begun = new CompletableFuture<>();
    private final CompletableFuture<Storage> storage;
    private final CompletableFuture<T> learned;

    /** @param learn may refuse the storage, by throwing */
    OpeningStorage(ServerSettings settings, Function<Storage, T> learn) {
        storage = begun.thenApplyAsync(
                now -> Storage.open(settings.storage(), BuiltInRuns::open, settings.initial()),
                work -> BackgroundThreads.daemons("isopleth-start")
                        .newThread(work)
                        .start());
        learned = storage.thenApply(learn);
    }

    /** Call this once Spring has set up the logging, or the migrations would print their progress. */
    void begin() {
        begun.complete(null);
    }

    /** Waits for the storage. If it cannot be used, this throws a {@link CompletionException} with the cause. */
    Storage storage() {
        learned.join();
        return storage.join();
    }

    T learned() {
        return learned.join();
    }

    /** Waits until any opening has ended, so that no migration is cut off, and closes the storage. */
    void abandon() {
        begun.cancel(false);
        learned.exceptionally(failure -> null).join();
        storage.thenAccept(Storage::close);
    }
}
