package org.isopleth.samples;

/**
 * The number, length and burn-in of one chain, as shown to the user.
 *
 * @param number the number in its file's name, or else its position from 1; it does not change when other chains are
 *     left out
 * @param rows how many rows it has in the files
 * @param burnIn how many rows are cut from its start
 */
public record Chain(int number, int rows, int burnIn) {}
