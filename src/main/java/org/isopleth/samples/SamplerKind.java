package org.isopleth.samples;

import java.util.Locale;

/** The kind of sampler, which decides whether burn-in and correlation between rows apply. */
public enum SamplerKind {
    MCMC,
    NESTED,
    UNCORRELATED;

    /** Returns the name in files and JSON. */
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
