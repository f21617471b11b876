package org.isopleth.analysis.convergence;

/** The outcome of the verdict on a run, in the few words that a badge has. Servers store the names. */
public enum Outcome {
    CONVERGED("converged", true),
    NOT_CONVERGED("not converged", false),
    /** The chains agree, but a Hamiltonian sampler reports divergences or a low E-BFMI. */
    SAMPLER_FAULT("may be biased", false),
    ENOUGH_SAMPLES("enough samples", true),
    TOO_FEW_SAMPLES("too few samples", false);

    private final String words;
    private final boolean passes;

    Outcome(String words, boolean passes) {
        this.words = words;
        this.passes = passes;
    }

    static Outcome of(Findings findings, boolean isChain) {
        if (findings.converged()) {
            return isChain ? CONVERGED : ENOUGH_SAMPLES;
        }
        if (findings.samplerFails()
                && findings.unmixed().isEmpty()
                && findings.scarce().isEmpty()) {
            return SAMPLER_FAULT;
        }
        return isChain ? NOT_CONVERGED : TOO_FEW_SAMPLES;
    }

    public String inWords() {
        return words;
    }

    public boolean passes() {
        return passes;
    }
}
