package org.isopleth.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * What a Hamiltonian sampler recorded of each trajectory. Rows are those of the run as it was read, and any that the
 * files flag as warm-up have no record. It is kept apart from the columns, so that it does not change their fingerprint.
 *
 * @param divergent the rows that ended in a divergence, in increasing order
 * @param energies the Hamiltonian in each row, or NaN; empty if the files lack it
 * @param maxDepth the greatest tree depth that the sampler allowed; empty if the files say nothing of depths
 * @param deepest the rows that reached it, in increasing order
 */
public record Trajectories(List<Integer> divergent, double[] energies, OptionalInt maxDepth, List<Integer> deepest) {
    public static final Trajectories NONE = new Trajectories(List.of(), new double[0], OptionalInt.empty(), List.of());

    @Override
    public boolean equals(Object other) {
        return other instanceof Trajectories same
                && divergent.equals(same.divergent)
                && Arrays.equals(energies, same.energies)
                && maxDepth.equals(same.maxDepth)
                && deepest.equals(same.deepest);
    }

    @Override
    public int hashCode() {
        return Objects.hash(divergent, Arrays.hashCode(energies), maxDepth, deepest);
    }
}
