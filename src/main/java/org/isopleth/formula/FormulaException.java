package org.isopleth.formula;

import org.isopleth.core.BadInputException;

/** An error at one character of a formula. */
public final class FormulaException extends BadInputException {
    private static final long serialVersionUID = 1;

    private final int position;
    private final String reason;

    FormulaException(int position, String reason) {
        super("In the formula, at character " + (position + 1) + ": " + reason);
        this.position = position;
        this.reason = reason;
    }

    /** Returns the position in code points from 0. It may be just past the end. */
    public int position() {
        return position;
    }

    public String reason() {
        return reason;
    }
}
