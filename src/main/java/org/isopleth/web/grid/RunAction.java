package org.isopleth.web.grid;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.StoredDataset;

/**
 * Something that can be done to runs of the grid. It is in the menu of each row that it is offered for, and on the bar
 * of each such selection.
 *
 * @param run if it is refused, a notification shows the reason
 */
public record RunAction(String title, Predicate<List<GridRun>> isOffered, Consumer<ChosenRuns> run) {
    /** Returns an action on the runs alone, whatever their groups. */
    public static RunAction of(String title, Predicate<List<GridRun>> isOffered, Consumer<List<GridRun>> run) {
        return new RunAction(title, isOffered, chosen -> run.accept(chosen.runs()));
    }

    /** Returns an action on one dataset at a time. */
    public static RunAction onOne(String title, Predicate<StoredDataset> isOffered, Consumer<StoredDataset> run) {
        return of(
                title,
                runs -> runs.size() == 1
                        && runs.get(0).dataset().filter(isOffered).isPresent(),
                runs -> run.accept(runs.get(0).dataset().orElseThrow()));
    }
}
