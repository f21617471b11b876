package org.isopleth.web.grid;

import java.util.List;
import org.isopleth.workspace.model.GridRun;

/**
 * The runs that an action is for, as the grid shows them.
 *
 * @param parameters those whose limits are its columns
 */
public record ChosenRuns(List<RunGroup> groups, List<String> parameters) {
    public List<GridRun> runs() {
        return groups.stream().flatMap(group -> group.runs().stream()).toList();
    }
}
