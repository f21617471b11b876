package org.isopleth.density;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * How a density was estimated, and why.
 *
 * @param adaptive whether the values are from the adaptive estimator; the bandwidth is then that of the kernel estimate
 *     from which it started
 * @param repairs what was done because the samples contradict the standard estimate; empty if they do not
 * @param misfit how they contradict it
 */
public record EstimateMethod(boolean adaptive, List<Repair> repairs, Optional<Misfit> misfit) {
    public static final EstimateMethod STANDARD = new EstimateMethod(false, List.of(), Optional.empty());
    public static final EstimateMethod ADAPTIVE = new EstimateMethod(true, List.of(), Optional.empty());

    /**
     * What is wrong with a standard estimate, as two predicates of it.
     *
     * @param kind such as "puts the probability in the wrong places", which many estimates can share
     * @param measure such as "has a 95% contour that holds 81% of the samples"
     */
    public record Misfit(String kind, String measure) {}

    /** A way to repair an estimate. */
    public enum Repair {
        SPLIT("split", "separate estimates of the parts"),
        STRAIGHTENED("straightened", "a grid that follows the shape"),
        WARPED("warped", "a grid that is finer where the density changes fast"),
        ADAPTIVE("adaptive", "the adaptive estimator"),
        NEW_KERNEL("new-kernel", "another kernel"),
        CALIBRATED("calibrated", "contour heights that are set by the samples");

        private final String id;
        private final String words;

        Repair(String id, String words) {
            this.id = id;
            this.words = words;
        }

        public String id() {
            return id;
        }
    }

    public static EstimateMethod repaired(List<Repair> repairs, Misfit misfit) {
        return new EstimateMethod(
                repairs.contains(Repair.ADAPTIVE),
                repairs.stream().distinct().sorted().toList(),
                Optional.of(misfit));
    }

    public boolean isRepaired() {
        return !repairs.isEmpty();
    }

    /** Returns {@code standard}, {@code adaptive} or {@code repaired}. */
    public String id() {
        return isRepaired() ? "repaired" : adaptive ? "adaptive" : "standard";
    }

    /** Returns the repairs as a phrase, such as "a grid that follows the shape, and the adaptive estimator". */
    public String repairsInWords() {
        String last = repairs.get(repairs.size() - 1).words;
        return repairs.size() == 1
                ? last
                : repairs.stream()
                        .limit(repairs.size() - 1L)
                        .map(repair -> repair.words)
                        .collect(Collectors.joining(", ", "", ", and " + last));
    }

    /** Returns sentences that say why the estimate was repaired, with the figure that showed it, and how. */
    public Optional<String> explanation() {
        return misfit.map(found ->
                "The standard estimate " + found.measure + ". So it is repaired, with " + repairsInWords() + ".");
    }

    /** Returns the same without the figure, to follow the name of a parameter or a pair. */
    public Optional<String> note() {
        return misfit.map(
                found -> "the standard estimate " + found.kind + ", so it is repaired with " + repairsInWords() + ".");
    }
}
