package org.isopleth.formats.parsed;

import java.util.List;
import org.isopleth.formats.io.InputFile;

/**
 * The {@code .txt} files that share a root, in the order of their numbers.
 *
 * @param separator what stands before the chain number; empty for a single file
 */
public record ChainGroup(String root, String separator, List<InputFile> chains) {}
