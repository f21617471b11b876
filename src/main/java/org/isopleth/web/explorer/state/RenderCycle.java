package org.isopleth.web.explorer.state;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.isopleth.web.ui.FailureMessages;

/**
 * The state of the Explorer's work on its figure: started, and then done, stopped or failed. It knows no web component,
 * so a unit test can drive it. Call it only while the page is locked.
 */
public final class RenderCycle {
    /** For quick work a progress bar would only flicker, and its animation slows the page. */
    private static final long PROGRESS_DELAY_MILLISECONDS = 700;

    private final Display display;
    private final Runnable cancelWork;
    private State state = State.IDLE;

    public enum State {
        IDLE,
        WORKING,
        DONE,
        /** The user stopped the work, and may resume it. */
        STOPPED,
        FAILED
    }

    /** Why the figure is drawn. */
    public enum Cause {
        USER_CHOICE,
        /** Only the rows of a live run have changed, so nothing is dimmed and no progress is shown. */
        NEW_ROWS
    }

    /** What shows the cycle on the page. */
    public interface Display {
        void showStart(Cause cause);

        void showProgress();

        /** The message is empty if the work is done. */
        void showEnd(State state, String message);
    }

    /** Passes changes from the worker threads to the page. It drops each change once its work has been cancelled. */
    public interface Channel {
        void push(Runnable change);

        void pushAfter(long milliseconds, Runnable change);

        /** Sends what is waiting at once. */
        void flush();
    }

    /** @param cancelWork cancels the work that is under way, if there is any */
    public RenderCycle(Display display, Runnable cancelWork) {
        this.display = display;
        this.cancelWork = cancelWork;
    }

    public State state() {
        return state;
    }

    /**
     * Starts new work. The caller has already cancelled any earlier work.
     *
     * @param onDone runs on the page if the work succeeds, before its end is shown
     */
    public void start(Cause cause, Channel channel, Supplier<CompletableFuture<?>> work, Runnable onDone) {
        state = State.WORKING;
        display.showStart(cause);
        if (cause == Cause.USER_CHOICE) {
            channel.pushAfter(PROGRESS_DELAY_MILLISECONDS, () -> {
                if (state == State.WORKING) {
                    display.showProgress();
                }
            });
        }
        work.get().whenComplete((result, failure) -> {
            if (failure == null) {
                channel.push(() -> {
                    onDone.run();
                    end(State.DONE, "");
                });
            } else {
                String message = FailureMessages.describe(failure);
                channel.push(() -> fail(message));
            }
            channel.flush();
        });
    }

    public void stop() {
        cancelWork.run();
        end(State.STOPPED, "Stopped. The faded parts still show the results from before your change.");
    }

    public void fail(String message) {
        cancelWork.run();
        end(State.FAILED, message);
    }

    private void end(State outcome, String message) {
        state = outcome;
        display.showEnd(outcome, message);
    }
}
