package org.isopleth.workspace.model;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;

/**
 * Who would see a version that is about to be saved, and who could not open it.
 *
 * @param sharedRuns the runs that it would bring into a project that has other members
 * @param lentRuns the runs of projects that the author does not own, which only their members can see
 * @param excluded the names of the view's members who could not see all of those
 * @param links the number of working links that would show it to guests
 * @param guestsDownload whether any of those links allows downloads
 */
public record SaveEffects(
        List<String> sharedRuns, List<String> lentRuns, List<String> excluded, int links, boolean guestsDownload) {
    /** Returns whether the version would not open for someone who can open the view now. */
    public boolean shutsOut() {
        return !lentRuns.isEmpty() && (links > 0 || !excluded.isEmpty());
    }

    /** Returns what the author should know first, starting with the gravest. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (shutsOut()) {
            List<String> people = new ArrayList<>(excluded);
            if (links > 0) {
                people.add("the view's guests");
            }
            warnings.add("This version will not open for " + NameLists.all(people) + ". The samples of "
                    + NameLists.all(lentRuns)
                    + " belong to another project, and only an owner of that project can share them.");
        }
        if (!sharedRuns.isEmpty()) {
            warnings.add("This shares the samples of " + NameLists.all(sharedRuns)
                    + " with the members of the view's project.");
        }
        if (links > 0 && lentRuns.isEmpty()) {
            warnings.add("Guests will see this version" + (guestsDownload ? " and can download its samples" : "")
                    + ", since the view has " + Numbers.count(links, "link") + " to its latest version.");
        }
        return warnings;
    }
}
