package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.diagnostics.EnergyMixing;
import org.isopleth.edits.Edit;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Run;
import org.isopleth.samples.Trajectories;

/**
 * What a Hamiltonian sampler says of its own draws after the burn-in. Chains that are left out do not count. Cuts and
 * thinning change nothing, since they hide a divergence without undoing it.
 *
 * @param chains those of the run, and then those of any that is combined with it
 * @param maxDepth empty if the files say nothing of tree depths
 */
public record HamiltonianTests(List<OfChain> chains, OptionalInt maxDepth) {
    private static final int MIN_DRAWS_FOR_BFMI = 100;

    /**
     * The records of one chain.
     *
     * @param divergent the rows that ended in a divergence, counted from the start of the chain
     */
    public record OfChain(int number, int draws, List<Integer> divergent, int depthHits, EnergyMixing energy) {}

    /** Returns empty unless the sampler flags divergences. */
    static Optional<HamiltonianTests> of(AnalysisContext context) {
        List<OfChain> chains = new ArrayList<>(ofRun(context.run(), context.chains(), 0));
        int offset = last(context.run());
        for (Edit edit : context.editPlan().edits()) {
            if (edit.kind() == Edit.Kind.COMBINE) {
                // The chains of a combined run are numbered on from the last so far.
                Run other = context.editPlan()
                        .openCombined(edit, context.settings())
                        .run();
                offset += other.chainNumbers().contains(0) ? 1 : 0;
                chains.addAll(ofRun(other, context.chains(), offset));
                offset += last(other);
            }
        }
        return Optional.of(new HamiltonianTests(
                        List.copyOf(chains),
                        context.run().provenance().trajectories().maxDepth()))
                .filter(unused -> !chains.isEmpty());
    }

    private static int last(Run run) {
        return run.chainNumbers().stream().reduce(0, Math::max);
    }

    private static List<OfChain> ofRun(Run run, List<Chain> inUse, int offset) {
        if (run.provenance().divergences().isEmpty()) {
            return List.of();
        }
        Trajectories all = run.provenance().trajectories();
        Map<Integer, Chain> byNumber = inUse.stream().collect(Collectors.toMap(Chain::number, chain -> chain));
        List<Integer> numbers = run.chainNumbers();
        int[] starts = run.samples().chainStarts();
        List<OfChain> chains = new ArrayList<>();
        for (int index = 0; index < numbers.size(); index++) {
            Chain chain = byNumber.get(offset + numbers.get(index));
            if (chain != null) {
                int start = starts[index];
                int from = start + chain.burnIn();
                int to = starts[index + 1];
                chains.add(new OfChain(
                        chain.number(),
                        to - from,
                        within(all.divergent(), from, to).stream()
                                .map(row -> row - start)
                                .toList(),
                        within(all.deepest(), from, to).size(),
                        EnergyMixing.of(
                                all.energies().length == 0
                                        ? all.energies()
                                        : Arrays.copyOfRange(all.energies(), from, to))));
            }
        }
        return chains;
    }

    private static List<Integer> within(List<Integer> sorted, int from, int to) {
        return sorted.subList(placeOf(sorted, from), placeOf(sorted, to));
    }

    private static int placeOf(List<Integer> sorted, int row) {
        int found = Collections.binarySearch(sorted, row);
        return found < 0 ? -found - 1 : found;
    }

    public int draws() {
        return chains.stream().mapToInt(OfChain::draws).sum();
    }

    public int divergences() {
        return chains.stream().mapToInt(chain -> chain.divergent.size()).sum();
    }

    /** Returns how many trajectories were cut short at the greatest tree depth, which costs only time. */
    public OptionalInt treeDepthHits() {
        return maxDepth.isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(chains.stream().mapToInt(OfChain::depthHits).sum());
    }

    /** Returns the E-BFMI of each chain. The list is empty if the files have no energies. */
    public List<Double> bfmi() {
        List<Double> all = chains.stream().map(chain -> chain.energy.bfmi()).toList();
        return all.stream().allMatch(value -> value.isNaN()) ? List.of() : all;
    }

    /**
     * Returns the chains whose E-BFMI is too low. That of a short chain is noisy, so among many such chains it is the
     * typical one that must be too low.
     */
    List<OfChain> withLowBfmi() {
        List<OfChain> low = chains.stream()
                .filter(chain -> chain.energy.bfmi() < EnergyMixing.MIN_BFMI)
                .toList();
        return 2 * low.size() >= chains.size()
                ? low
                : low.stream()
                        .filter(chain -> chain.draws >= MIN_DRAWS_FOR_BFMI)
                        .toList();
    }

    boolean passes() {
        return divergences() == 0 && withLowBfmi().isEmpty();
    }

    long size() {
        return 3L * draws();
    }

    /** Returns the divergent rows among the rows of {@link AnalysisContext#withAllRows}, in increasing order. */
    int[] divergentRows(AnalysisContext whole) {
        Map<Integer, OfChain> byNumber = chains.stream().collect(Collectors.toMap(OfChain::number, chain -> chain));
        int[] starts = whole.samples().chainStarts();
        IntStream.Builder rows = IntStream.builder();
        for (int index = 0; index + 1 < starts.length; index++) {
            Chain chain = whole.chains().get(index);
            OfChain own = byNumber.get(chain.number());
            int start = starts[index];
            // If rows of no weight were dropped, the places of the others are not known.
            if (own != null && chain.rows() == starts[index + 1] - start) {
                own.divergent.forEach(row -> rows.add(start + row));
            }
        }
        return rows.build().toArray();
    }
}
