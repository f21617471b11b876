package org.isopleth.web.ui;

import com.vaadin.flow.component.html.Div;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Failures;
import org.isopleth.core.MemoryShortageException;

/** Turns a failure into a message for the user. */
public final class FailureMessages {
    private FailureMessages() {}

    /** Runs a change. If it is refused, the alert shows the reason. */
    public static void runShowingErrorIn(Div alert, Runnable change) {
        try {
            alert.setText("");
            change.run();
        } catch (BadInputException refusal) {
            alert.setText(refusal.getMessage());
        }
    }

    public static String describe(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof BadInputException || cause instanceof MemoryShortageException) {
            return String.valueOf(cause.getMessage());
        }
        if (cause instanceof CancellationException) {
            return "Stopped.";
        }
        Failures.log("Background work failed", cause);
        return cause instanceof OutOfMemoryError
                ? String.valueOf(MemoryShortageException.heapFull().getMessage())
                : "Isopleth failed, through no fault of your files. The server's log has the details.";
    }
}
