package org.isopleth.workspace.cluster;

import java.util.List;
import java.util.Optional;

/** The pages that have each view open, and what its presenter shows. */
public interface Roster {
    /** One open page. The account's id is empty for a guest. */
    record Page(String id, String viewId, String accountId, String name) {}

    /** The slide that a view's presenter shows, as text. */
    record Showing(Page presenter, String slide) {}

    void enter(Page page);

    /** Removes a page, and ends any presentation that it gives. This never fails. */
    void leave(Page page);

    /** Shows a slide, and replaces any other presenter. Returns whether that changed anything. */
    boolean present(Showing showing);

    void stopPresenting(Page page);

    Optional<Showing> showingOf(String viewId);

    /** Returns the pages of a view, in the order in which they came. */
    List<Page> pagesOf(String viewId);
}
