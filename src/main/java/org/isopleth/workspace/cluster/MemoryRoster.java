package org.isopleth.workspace.cluster;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The roster of a server that cannot have others beside it. */
public final class MemoryRoster implements Roster {
    private final List<Page> pages = new CopyOnWriteArrayList<>();
    private final Map<String, Showing> showings = new ConcurrentHashMap<>();

    @Override
    public void enter(Page page) {
        pages.add(page);
    }

    @Override
    public void leave(Page page) {
        pages.remove(page);
        stopPresenting(page);
    }

    @Override
    public boolean present(Showing showing) {
        return !showing.equals(showings.put(showing.presenter().viewId(), showing));
    }

    @Override
    public void stopPresenting(Page page) {
        showings.computeIfPresent(
                page.viewId(), (view, showing) -> showing.presenter().equals(page) ? null : showing);
    }

    @Override
    public Optional<Showing> showingOf(String viewId) {
        return Optional.ofNullable(showings.get(viewId));
    }

    @Override
    public List<Page> pagesOf(String viewId) {
        return pages.stream().filter(page -> page.viewId().equals(viewId)).toList();
    }
}
