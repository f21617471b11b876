package org.isopleth.summary;

import org.isopleth.summary.LimitNotation.Form;

/** The LaTeX of a limit, with the outermost ends that a reader would take from it. An absent end is infinite. */
record WrittenLimit(String latex, Form form, double lower, double upper) {

    boolean contains(WrittenLimit other) {
        return lower <= other.lower && upper >= other.upper;
    }
}
