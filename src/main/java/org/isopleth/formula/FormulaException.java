package org.isopleth.formula;

import org.isopleth.core.BadInputException;

/** An error at one character of a formula. */
public final class FormulaException extends BadInputException {
    private static final long serialVersionUID = 1;

    private final int place;
    private final String reason;

    FormulaException(int place, String reason) {
        super("In the formula, at character " + (place + 1) + ": " + reason);
        this.place = place;
        this.reason = reason;
    }

    /** Returns the position in code points from 0. It may be just past the end. */
    public int place() {
        return place;
    }

    public String reason() {
        return reason;
    }
}
