package org.isopleth.web.explorer.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.isopleth.core.BadInputException;
import org.junit.jupiter.api.Test;

class RenderCycleTest {
    private final List<String> shown = new ArrayList<>();
    private final List<FakeChannel> channels = new ArrayList<>();
    private final RenderCycle cycle = new RenderCycle(new RecordingDisplay(), this::cancel);

    private final class RecordingDisplay implements RenderCycle.Display {
        @Override
        public void showStart(RenderCycle.Cause cause) {
            shown.add("start " + cause);
        }

        @Override
        public void showProgress() {
            shown.add("progress");
        }

        @Override
        public void showEnd(RenderCycle.State state, String message) {
            shown.add((state + " " + message).strip());
        }
    }

    /** Holds changes until it is flushed, and delayed ones until the test lets the time pass. */
    private static final class FakeChannel implements RenderCycle.Channel {
        private final List<Runnable> waiting = new ArrayList<>();
        private final List<Runnable> delayed = new ArrayList<>();
        private boolean cancelled;

        @Override
        public void push(Runnable change) {
            waiting.add(change);
        }

        @Override
        public void pushAfter(long milliseconds, Runnable change) {
            delayed.add(change);
        }

        @Override
        public void flush() {
            while (!waiting.isEmpty() && !cancelled) {
                waiting.remove(0).run();
            }
        }

        void letTimePass() {
            waiting.addAll(delayed);
            delayed.clear();
            flush();
        }
    }

    private void cancel() {
        channels.forEach(channel -> channel.cancelled = true);
    }

    private CompletableFuture<Void> start(RenderCycle.Cause cause) {
        var work = new CompletableFuture<Void>();
        channels.add(new FakeChannel());
        cycle.start(cause, channels.get(channels.size() - 1), () -> work, () -> shown.add("whole"));
        return work;
    }

    @Test
    void quickWorkNeverShowsProgress() {
        start(RenderCycle.Cause.USER_CHOICE).complete(null);
        channels.get(0).letTimePass();

        assertThat(shown).containsExactly("start USER_CHOICE", "whole", "DONE");
        assertThat(cycle.state()).isEqualTo(RenderCycle.State.DONE);
    }

    @Test
    void slowWorkShowsProgressOnlyIfTheUserAskedForIt() {
        start(RenderCycle.Cause.NEW_ROWS);
        channels.get(0).letTimePass();
        start(RenderCycle.Cause.USER_CHOICE);
        channels.get(1).letTimePass();

        assertThat(shown).containsExactly("start NEW_ROWS", "start USER_CHOICE", "progress");
        assertThat(cycle.state()).isEqualTo(RenderCycle.State.WORKING);
    }

    @Test
    void aFailureShowsItsMessageAndCancelsTheRestOfTheWork() {
        start(RenderCycle.Cause.USER_CHOICE)
                .completeExceptionally(new CompletionException(new BadInputException("No such run")));

        assertThat(shown).containsExactly("start USER_CHOICE", "FAILED No such run");
        assertThat(channels.get(0).cancelled).isTrue();
    }

    @Test
    void stoppedWorkShowsNoLateResultAndCanBeStartedAgain() {
        CompletableFuture<Void> stopped = start(RenderCycle.Cause.USER_CHOICE);
        cycle.stop();
        stopped.complete(null);
        assertThat(cycle.state()).isEqualTo(RenderCycle.State.STOPPED);
        assertThat(shown).doesNotContain("whole");

        start(RenderCycle.Cause.USER_CHOICE).complete(null);
        assertThat(cycle.state()).isEqualTo(RenderCycle.State.DONE);
    }
}
