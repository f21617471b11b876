package org.isopleth.analysis.convergence;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The verdict on whether a run has converged, in plain words.
 *
 * @param reasons why not; empty if it has
 * @param advice what to do about it
 * @param parameters those at fault, the worst first
 * @param runLonger about how many times as long the run must be; NaN if it is long enough, or if length is not the cure
 * @param burnIn a fraction to cut, if the one in force is too short
 */
public record Verdict(
        String headline,
        List<String> reasons,
        List<String> advice,
        List<String> parameters,
        List<SuspectChain> suspects,
        double runLonger,
        OptionalDouble burnIn) {
    public static final double MAX_R_HAT = 1.01;
    public static final double MIN_EFFECTIVE_SAMPLES = 400;

    public boolean converged() {
        return reasons.isEmpty();
    }
}
