package org.isopleth.workspace;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.isopleth.core.BackgroundThreads;

/** Who has which view open, and what its presenter shows. None of it is stored. */
final class PresenceRegistry {
    private final List<Occupant> occupants = new CopyOnWriteArrayList<>();
    private final Map<String, Stage> stages = new ConcurrentHashMap<>();

    /** One open page. The account's id is empty for a guest. */
    record Occupant(String id, String viewId, String accountId, String name, Runnable listener) {}

    record Stage(Occupant presenter, Presence.Slide slide) {}

    void enter(Occupant occupant) {
        occupants.add(occupant);
        tellOthers(occupant);
    }

    void leave(Occupant occupant) {
        occupants.remove(occupant);
        stepDown(occupant);
    }

    /** In place of any other presenter. */
    void present(Occupant presenter, Presence.Slide slide) {
        var stage = new Stage(presenter, slide);
        if (!stage.equals(stages.put(presenter.viewId(), stage))) {
            tellOthers(presenter);
        }
    }

    void stepDown(Occupant occupant) {
        stages.computeIfPresent(
                occupant.viewId(), (view, stage) -> stage.presenter().equals(occupant) ? null : stage);
        tellOthers(occupant);
    }

    Optional<Stage> stageOf(String viewId) {
        return Optional.ofNullable(stages.get(viewId));
    }

    List<Occupant> beside(Occupant occupant) {
        return occupants.stream()
                .filter(other -> other.viewId().equals(occupant.viewId()) && !other.equals(occupant))
                .toList();
    }

    private void tellOthers(Occupant occupant) {
        beside(occupant).forEach(other -> BackgroundThreads.runLogged(other.listener()));
    }
}
