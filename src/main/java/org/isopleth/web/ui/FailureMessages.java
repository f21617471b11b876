package org.isopleth.web.ui;

import com.vaadin.flow.component.html.Div;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Failures;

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
        return Failures.describe(failure);
    }
}
