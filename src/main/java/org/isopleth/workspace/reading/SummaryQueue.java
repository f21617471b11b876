package org.isopleth.workspace.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.isopleth.core.BackgroundThreads;
import org.jspecify.annotations.Nullable;

/**
 * Makes summaries one at a time, so that memory does not grow with their number. The latest request goes first. A run
 * that has only grown comes last, and is followed by a rest, so that running chains cannot keep a core busy.
 */
final class SummaryQueue implements AutoCloseable {
    /** The rest, as a multiple of the time that the summary took. */
    private static final int REST_FACTOR = 3;

    private static final long NANOS_BETWEEN_NEWS = 700_000_000;

    private final Consumer<Request> maker;
    private final Runnable announce;
    private final Map<String, Waiting> waiting = new HashMap<>();
    private long requests;
    private long restEndNanos = System.nanoTime();
    private boolean isClosed;

    /**
     * A summary that is wanted.
     *
     * @param row the key of the grid's row; a later request for it replaces this one
     * @param isUpdate whether a summary of earlier files can be shown meanwhile, and nobody waits
     */
    record Request(String row, SummaryInputs inputs, boolean isUpdate) {}

    private record Waiting(Request request, long order, CompletableFuture<Boolean> done) {}

    SummaryQueue(Consumer<Request> maker, Runnable announce) {
        this.maker = maker;
        this.announce = announce;
    }

    void start() {
        BackgroundThreads.daemons("isopleth-summaries").newThread(this::work).start();
    }

    /** Adds requests, and returns a future that completes when all have been tried. */
    synchronized CompletableFuture<?> add(List<Request> added) {
        requests += added.size();
        List<CompletableFuture<Boolean>> all = new ArrayList<>();
        for (Request request : added) {
            Waiting old = waiting.get(request.row());
            Waiting next = old == null
                    ? new Waiting(request, requests - all.size(), new CompletableFuture<>())
                    : new Waiting(
                            new Request(
                                    request.row(),
                                    request.inputs(),
                                    request.isUpdate() && old.request().isUpdate()),
                            old.order(),
                            old.done());
            waiting.put(request.row(), next);
            all.add(next.done());
        }
        notifyAll();
        return CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new));
    }

    private void work() {
        long announced = System.nanoTime() - NANOS_BETWEEN_NEWS;
        try {
            for (Waiting next = next(); next != null; next = next()) {
                Request request = next.request();
                long start = System.nanoTime();
                BackgroundThreads.runLogged(() -> maker.accept(request));
                long end = System.nanoTime();
                if (finish(request, end + REST_FACTOR * (end - start)) || end - announced > NANOS_BETWEEN_NEWS) {
                    announced = end;
                    announce.run();
                }
            }
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits for the next request, which stays in the queue while it is made. Returns null once this is closed. */
    private synchronized @Nullable Waiting next() throws InterruptedException {
        while (!isClosed) {
            Optional<Waiting> first = waiting.values().stream()
                    .min(Comparator.comparing((Waiting each) -> each.request().isUpdate())
                            .thenComparingLong(each -> each.request().isUpdate() ? each.order() : -each.order()));
            long rest = restEndNanos - System.nanoTime();
            if (first.isEmpty()) {
                wait();
            } else if (first.get().request().isUpdate() && rest > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, rest);
            } else {
                return first.get();
            }
        }
        return null;
    }

    /** Takes a request off the queue, unless another summary is now wanted for its row. Returns whether none is left. */
    private synchronized boolean finish(Request made, long restEnd) {
        if (made.isUpdate()) {
            restEndNanos = restEnd;
        }
        Waiting now = waiting.get(made.row());
        if (now != null && now.request().inputs().id().equals(made.inputs().id())) {
            waiting.remove(made.row());
            now.done().complete(true);
        }
        return waiting.isEmpty();
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        notifyAll();
    }
}
