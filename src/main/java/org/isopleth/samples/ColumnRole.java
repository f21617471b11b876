package org.isopleth.samples;

import java.util.Locale;

/** The role of a column in a file: a parameter, a weight, a log-posterior and so on. */
public enum ColumnRole {
    PARAMETER("parameter"),
    WEIGHT("weight"),
    LOG_WEIGHT("ln weight"),
    CHAIN("chain number"),
    LOG_POSTERIOR("ln posterior"),
    MINUS_LOG_POSTERIOR("−ln posterior"),
    CHI_SQUARED("−2 ln likelihood"),
    LOG_LIKELIHOOD("ln likelihood"),
    LOG_PRIOR("ln prior"),
    DIVERGENT("divergence flag"),
    UNUSED("not used");

    private final String title;

    ColumnRole(String title) {
        this.title = title;
    }

    /** Returns the name in settings and JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    public boolean isWeight() {
        return this == WEIGHT || this == LOG_WEIGHT;
    }

    /** Returns whether the column gives the log-posterior alone, and not as one of two terms. */
    public boolean isWholePosterior() {
        return this == LOG_POSTERIOR || this == MINUS_LOG_POSTERIOR || this == CHI_SQUARED;
    }
}
