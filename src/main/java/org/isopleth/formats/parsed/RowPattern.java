package org.isopleth.formats.parsed;

import org.isopleth.samples.SamplerKind;

/** What the order and the weights of rows show about how they were made. */
enum RowPattern {
    /** Nothing speaks against a Markov chain. */
    CHAIN(SamplerKind.MCMC, ""),
    NESTED(SamplerKind.NESTED, "The order of the rows and their weights are those of a nested run."),
    SORTED(SamplerKind.UNCORRELATED, "The rows are sorted, so they were taken as independent samples."),
    WEIGHTED_DRAWS(
            SamplerKind.UNCORRELATED,
            "The rows are weighted and uncorrelated, so they were taken as independent samples."),
    RESAMPLED(
            SamplerKind.UNCORRELATED,
            "The same points recur far apart, so the rows were taken as resampled, and each point counts once, with a weight."),
    /** The fit only ever improves in small steps, or the steps shrink to nothing. */
    PATH(SamplerKind.MCMC, "");

    private final SamplerKind kind;
    private final String note;

    RowPattern(SamplerKind kind, String note) {
        this.kind = kind;
        this.note = note;
    }

    SamplerKind kind() {
        return kind;
    }

    /** Returns the sentence that tells the user why the rows are no Markov chain. */
    String note() {
        return note;
    }
}
