package org.isopleth.samples;

import java.util.Locale;

/** How the rows relate to one another, which decides what burn-in and correlation mean. */
public enum SamplerKind {
    MCMC,
    NESTED,
    UNCORRELATED;

    /** The name in files and JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String inWords() {
        return switch (this) {
            case MCMC -> "MCMC";
            case NESTED -> "nested sampling";
            case UNCORRELATED -> "independent samples";
        };
    }
}
