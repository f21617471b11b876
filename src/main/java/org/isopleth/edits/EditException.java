package org.isopleth.edits;

import org.isopleth.core.BadInputException;
import org.isopleth.formula.FormulaException;

/** Thrown when a step cannot be applied to a run. Its cause says why. */
public final class EditException extends BadInputException {
    private static final long serialVersionUID = 1;

    private final String run;
    private final String line;

    EditException(String run, int step, Edit edit, BadInputException cause) {
        super(
                run + ", step " + (step + 1) + " (" + EditText.brief(EditText.of(edit)) + "): "
                        + (cause instanceof FormulaException error
                                ? EditText.messageWithCaret(edit.get(Edit.FORMULA) + edit.get(Edit.CONDITION), error)
                                : cause.getMessage()),
                cause);
        this.run = run;
        line = EditText.of(edit);
    }

    public String run() {
        return run;
    }

    public boolean isIn(Edit edit) {
        return line.equals(EditText.of(edit));
    }
}
