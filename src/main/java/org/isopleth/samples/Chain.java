package org.isopleth.samples;

/**
 * A chain as its user knows it.
 *
 * @param number that of its file, or else its place from 1; it stays when other chains are left out
 * @param rows in the files
 * @param burnIn the rows that are cut from its start
 */
public record Chain(int number, int rows, int burnIn) {}
