package org.isopleth.diagnostics;

/**
 * A chain that is clearly unlike most of the others in one parameter. {@link OutlierSearch} finds them.
 *
 * @param index its position among the chains, from 0
 * @param barelyMoves true if it is stuck, and false if it moves but in a different place
 * @param size if it is stuck, its sd over that of a typical chain; else how far it is from one, in that chain's sd
 * @param from the first row of the stretch in which it is so, counted from the start of the chain
 * @param to the row after the last of that stretch
 */
public record OutlierChain(int index, boolean barelyMoves, double size, int from, int to) {}
