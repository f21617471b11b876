package org.isopleth.workspace.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.core.NameLists;

/**
 * Who would gain the samples of a view that is about to be moved, and who could not see them.
 *
 * @param shared for each group of people, the runs that they would see in the view for the first time
 * @param withheld for each group of people, the lent runs that they could not see
 * @param hidden the lent runs that the mover cannot see, and whose readers the mover may therefore not learn
 */
public record MoveEffects(
        Map<List<String>, List<String>> shared, Map<List<String>, List<String>> withheld, List<String> hidden) {
    /** Returns what the mover should know first, starting with the gravest. */
    public List<String> warnings() {
        return Stream.of(
                        withheld.entrySet().stream()
                                .map(
                                        group -> "Versions with " + NameLists.all(group.getValue())
                                                + " will not open for " + NameLists.all(group.getKey())
                                                + ". Those samples are only lent to this view, and only an owner of their project can share them."),
                        hidden.stream()
                                .map(
                                        run -> "The run " + run
                                                + " is hidden from you, and the move shares it with nobody outside its own project."),
                        shared.entrySet().stream()
                                .map(group -> "This shares the samples of " + NameLists.all(group.getValue()) + " with "
                                        + NameLists.all(group.getKey()) + "."))
                .flatMap(sentences -> sentences)
                .toList();
    }
}
