package org.isopleth.edits;

import org.isopleth.formula.FormulaFault;
import org.isopleth.samples.BadInputException;

/** A step that cannot be applied to a run. Its cause says why. */
public final class EditFault extends BadInputException {
    private static final long serialVersionUID = 1;

    private final String run;
    private final String line;

    EditFault(String run, int step, Edit edit, BadInputException cause) {
        super(
                run + ", step " + (step + 1) + " (" + EditText.brief(EditText.of(edit)) + "): "
                        + (cause instanceof FormulaFault fault
                                ? EditText.pointing(edit.get(Edit.FORMULA) + edit.get(Edit.CONDITION), fault)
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
