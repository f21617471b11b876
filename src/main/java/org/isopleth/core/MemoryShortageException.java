package org.isopleth.core;

import java.util.concurrent.CancellationException;

/**
 * The end of a job for which the heap has no room. The message is written for the user.
 *
 * <p>It is not a {@link BadInputException}, because a figure turns one of those into a warning and goes on without the
 * run concerned.
 */
public final class MemoryShortageException extends CancellationException {
    private static final long serialVersionUID = 1;

    private final boolean isTemporary;

    private MemoryShortageException(String message, boolean isTemporary) {
        super(message);
        this.isTemporary = isTemporary;
    }

    /** Returns the refusal of a job that would not fit even if it were alone. */
    public static MemoryShortageException tooLarge(
            long neededBytes, long allowedBytes, long heapBytes, long enoughHeapBytes) {
        return new MemoryShortageException(
                "This needs about " + ByteSizes.format(neededBytes) + " of memory, but may take only "
                        + ByteSizes.format(allowedBytes) + " of the server's heap of " + ByteSizes.format(heapBytes)
                        + ". Ask for fewer runs, parameters or points, or start the server with "
                        + ByteSizes.heapOption(enoughHeapBytes) + ".",
                false);
    }

    /** Returns the failure of a job that was stopped because the heap was full. */
    public static MemoryShortageException heapFull() {
        long heap = Runtime.getRuntime().maxMemory();
        return new MemoryShortageException(
                "This was stopped because the server's heap of " + ByteSizes.format(heap)
                        + " was nearly full. Try again in a moment. If it fails again, ask for less, or start the server with "
                        + ByteSizes.heapOption(2.0 * heap) + ".",
                true);
    }

    /** Returns whether the same job may succeed when the server has less to do. */
    public boolean isTemporary() {
        return isTemporary;
    }
}
