package org.isopleth.service;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The connection of one request, by which work that nobody waits for is found. Only the request's own thread may use it. */
public interface ClientConnection {
    /** The attribute under which each request carries its connection. */
    String ATTRIBUTE = ClientConnection.class.getName();

    long MILLISECONDS_BETWEEN_CHECKS = 250;

    /** Returns the connection in that attribute, or one that never closes if there is none. */
    static ClientConnection of(@Nullable Object attribute) {
        return attribute instanceof ClientConnection connection ? connection : () -> false;
    }

    /** Returns whether the client has gone. It can tell only after the body of the request has been read. */
    boolean isClosed();

    /**
     * Waits for a job's result, as {@link CompletableFuture#join} does.
     *
     * @throws CancellationException if the client goes first, which also cancels the job
     */
    default <T> T await(CompletableFuture<T> result, Runnable cancelJob) {
        while (!Thread.currentThread().isInterrupted()) {
            try {
                return result.get(MILLISECONDS_BETWEEN_CHECKS, TimeUnit.MILLISECONDS);
            } catch (ExecutionException failed) {
                return result.join();
            } catch (InterruptedException ending) {
                Thread.currentThread().interrupt();
            } catch (TimeoutException notYet) {
                if (isClosed()) {
                    break;
                }
            }
        }
        cancelJob.run();
        throw new CancellationException();
    }
}
