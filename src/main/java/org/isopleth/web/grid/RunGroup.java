package org.isopleth.web.grid;

import java.util.List;
import org.isopleth.workspace.model.GridRun;

/**
 * Runs under one heading of the grid, in its order.
 *
 * @param heading empty if the grid is not grouped
 */
public record RunGroup(String heading, List<GridRun> runs) {}
