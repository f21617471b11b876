package org.isopleth.workspace;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.cluster.Roster;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.store.ChangeNotifier;

/** Keeps the {@link Roster}, and tells this server's pages when that of their view has changed. */
final class PresenceRegistry implements AutoCloseable {
    private static final JsonMapper JSON = new JsonMapper();

    private final Roster roster;
    private final Map<Roster.Page, Listening> pages = new ConcurrentHashMap<>();
    private final ChangeNotifier fromOtherServers = new ChangeNotifier();

    private record Listening(Runnable listener, Subscription toOtherServers) {}

    /** A slide as the roster has it. The version is 0 if there is none. */
    private record SlideText(String spec, int version, Map<String, List<String>> place) {}

    PresenceRegistry(Roster roster) {
        this.roster = roster;
    }

    void enter(Roster.Page page, Runnable listener) {
        Set<Topic> topics = Set.of(Topic.Kind.PRESENCE.of(page.viewId()));
        pages.put(page, new Listening(listener, fromOtherServers.listen(() -> topics, listener)));
        roster.enter(page);
        notifyOthers(page);
    }

    void leave(Roster.Page page) {
        Optional.ofNullable(pages.remove(page))
                .ifPresent(gone -> gone.toOtherServers().end());
        roster.leave(page);
        notifyOthers(page);
    }

    /** Shows a slide, and replaces any other presenter. */
    void present(Roster.Page presenter, Presence.Slide slide) {
        var text = new SlideText(
                SpecJson.write(slide.spec(), false), slide.version().orElse(0), slide.place());
        if (roster.present(new Roster.Showing(presenter, JSON.valueToTree(text).toString()))) {
            notifyOthers(presenter);
        }
    }

    /** Returns the slide, unless a server of another release wrote one that this one cannot read. */
    static Optional<Presence.Slide> slideOf(Roster.Showing showing) {
        try {
            SlideText text = JSON.readValue(showing.slide(), SlideText.class);
            return Optional.of(new Presence.Slide(
                    SpecJson.read(text.spec(), "The presenter's figure"),
                    text.version() == 0 ? OptionalInt.empty() : OptionalInt.of(text.version()),
                    text.place()));
        } catch (JsonProcessingException | BadInputException unreadable) {
            return Optional.empty();
        }
    }

    void stopPresenting(Roster.Page page) {
        roster.stopPresenting(page);
        notifyOthers(page);
    }

    Optional<Roster.Showing> showingOf(String viewId) {
        return roster.showingOf(viewId);
    }

    List<Roster.Page> othersInView(Roster.Page page) {
        return roster.pagesOf(page.viewId()).stream()
                .filter(other -> !other.equals(page))
                .toList();
    }

    /** Tells the pages of the views whose rosters another server has changed. */
    void hear(Set<Topic> topics) {
        fromOtherServers.announce(topics);
    }

    private void notifyOthers(Roster.Page page) {
        pages.forEach((other, listening) -> {
            if (other.viewId().equals(page.viewId()) && !other.equals(page)) {
                BackgroundThreads.runLogged(listening.listener());
            }
        });
    }

    @Override
    public void close() {
        fromOtherServers.close();
    }
}
