package org.isopleth.analysis.convergence;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.samples.RowSelection;

/**
 * A choice of rows that was tried on a run, and that mends its verdict or clearly improves it.
 *
 * @param burnIn the burn-in to set: a fraction if below 1, else rows
 * @param leftOut the numbers of the chains to leave out
 * @param mends whether the run then passes every test
 */
public record Remedy(OptionalDouble burnIn, List<Integer> leftOut, boolean mends) {

    /** Returns the words on its button, such as "Leave out chain 3 and cut a burn-in of 20%". */
    public String action() {
        return Phrases.capitalised(Stream.concat(
                        leftOut.isEmpty() ? Stream.empty() : Stream.of("leave out " + Phrases.chains(leftOut)),
                        burnIn.stream().mapToObj(cut -> "cut a burn-in of " + RowSelection.describe(cut)))
                .collect(Collectors.joining(" and ")));
    }
}
