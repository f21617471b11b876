package org.isopleth.samples;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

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

    /** Returns the kind that has this id. */
    public static Optional<SamplerKind> withId(String id) {
        return Arrays.stream(values()).filter(kind -> kind.id().equals(id)).findFirst();
    }
}
