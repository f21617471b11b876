package org.isopleth.analysis.convergence;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The verdict on whether a run has converged, in plain words.
 *
 * @param reasons why not; empty if it has
 * @param advice what to do about it, with the first thing first
 * @param parameters those at fault, the worst first
 * @param highRHat those whose R-hat fails
 * @param fewSamples those whose ESS fails
 * @param runLonger about how many times as long the run must be; NaN if it is long enough, or if length is not the cure
 */
public record Verdict(
        String headline,
        List<String> reasons,
        List<String> advice,
        List<String> parameters,
        Set<String> highRHat,
        Set<String> fewSamples,
        List<SuspectChain> suspects,
        double runLonger,
        Optional<Remedy> remedy,
        Optional<DivergenceSite> divergenceSite) {

    public boolean converged() {
        return reasons.isEmpty();
    }

    /** Returns the burn-in of the remedy, if it has one. */
    public OptionalDouble burnIn() {
        return remedy.map(Remedy::burnIn).orElse(OptionalDouble.empty());
    }
}
