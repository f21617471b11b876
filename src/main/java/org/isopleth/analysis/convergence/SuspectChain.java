package org.isopleth.analysis.convergence;

/**
 * A chain that is stuck, or in a different place from the others.
 *
 * @param chain its number
 * @param parameter the one in which it is clearest; empty if it stands still in all
 * @param words what is wrong with it, as sentences
 */
public record SuspectChain(int chain, String parameter, Fault fault, String words) {
    /** What is wrong with a chain. */
    public enum Fault {
        STUCK,
        /** It moves in a place of far lower probability than the others. */
        IN_POOR_MODE,
        /** It moves in another place, which may matter. */
        ELSEWHERE,
        /** It mixes in another mode that may matter, for some or all of its rows. */
        IN_OTHER_MODE,
        /** It is stuck or elsewhere, at a clearly higher ln P than the others. */
        HIGHER
    }
}
