package org.isopleth.web.explorer.state;

import java.util.function.Consumer;

/**
 * Holds back the redraws that the user did not ask for, until the browser has taken the last drawing. A slow or absent
 * browser then skips to the newest. It knows no web component. Call it only while the page is locked.
 */
public final class RedrawPacer {
    private final Consumer<Runnable> askForReceipt;
    private final Runnable onReceipt;
    private long drawings;
    private boolean awaited;

    /**
     * Makes a pacer.
     *
     * @param askForReceipt runs its argument once the browser has taken all that was sent so far, which may be never
     * @param onReceipt starts any redraw that was held back
     */
    public RedrawPacer(Consumer<Runnable> askForReceipt, Runnable onReceipt) {
        this.askForReceipt = askForReceipt;
        this.onReceipt = onReceipt;
    }

    /** Call this when the whole of a drawing has been sent. */
    public void sent() {
        long drawing = ++drawings;
        awaited = true;
        askForReceipt.accept(() -> {
            if (drawing == drawings) {
                awaited = false;
                onReceipt.run();
            }
        });
    }

    /** Returns whether the browser has yet to confirm the last drawing. */
    public boolean isAwaitingBrowser() {
        return awaited;
    }
}
