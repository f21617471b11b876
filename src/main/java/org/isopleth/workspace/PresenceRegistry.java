package org.isopleth.workspace;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.isopleth.core.BackgroundThreads;

/** The pages that have each view open, and what its presenter shows. This is kept only in memory. */
final class PresenceRegistry {
    private final List<OpenPage> pages = new CopyOnWriteArrayList<>();
    private final Map<String, Showing> showings = new ConcurrentHashMap<>();

    /** One open page. The account's id is empty for a guest. */
    record OpenPage(String id, String viewId, String accountId, String name, Runnable listener) {}

    /** The slide that a view's presenter shows. */
    record Showing(OpenPage presenter, Presence.Slide slide) {}

    void enter(OpenPage page) {
        pages.add(page);
        notifyOthers(page);
    }

    void leave(OpenPage page) {
        pages.remove(page);
        stopPresenting(page);
    }

    /** Shows a slide, and replaces any other presenter. */
    void present(OpenPage presenter, Presence.Slide slide) {
        var showing = new Showing(presenter, slide);
        if (!showing.equals(showings.put(presenter.viewId(), showing))) {
            notifyOthers(presenter);
        }
    }

    void stopPresenting(OpenPage page) {
        showings.computeIfPresent(
                page.viewId(), (view, showing) -> showing.presenter().equals(page) ? null : showing);
        notifyOthers(page);
    }

    Optional<Showing> showingOf(String viewId) {
        return Optional.ofNullable(showings.get(viewId));
    }

    List<OpenPage> othersInView(OpenPage page) {
        return pages.stream()
                .filter(other -> other.viewId().equals(page.viewId()) && !other.equals(page))
                .toList();
    }

    private void notifyOthers(OpenPage page) {
        othersInView(page).forEach(other -> BackgroundThreads.runLogged(other.listener()));
    }
}
