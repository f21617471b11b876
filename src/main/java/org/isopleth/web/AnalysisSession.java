package org.isopleth.web;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.spring.annotation.VaadinSessionScope;
import jakarta.annotation.PreDestroy;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.isopleth.analysis.WorkPool;
import org.isopleth.library.Added;
import org.isopleth.library.Library;
import org.springframework.stereotype.Component;

/**
 * One browser's choices and running work, kept apart for each of its tabs. It holds no samples and no results. The pool
 * gives each session an equal turn, however many tabs it has.
 */
@Component
@VaadinSessionScope
class AnalysisSession {
    private final WorkPool pool;
    private final Classroom classroom;
    private final Map<Object, Shown> byTab = new ConcurrentHashMap<>();

    private final Map<Integer, Added> announcedByUi = new ConcurrentHashMap<>();

    private record Shown(FigureAddress address, WorkPool.Job job) {}

    AnalysisSession(WorkPool pool, Classroom classroom) {
        this.pool = pool;
        this.classroom = classroom;
    }

    WorkPool poolFor(Library library) {
        return library.access().isStudent() ? classroom.pool() : pool;
    }

    /** Cancels what the tab was working on, and gives the job for its new figure. */
    WorkPool.Job show(Object tab, Library library, FigureAddress address) {
        close(tab);
        WorkPool.Job job = poolFor(library).newJob(this);
        byTab.put(tab, new Shown(address, job));
        return job;
    }

    Optional<FigureAddress> shownIn(Object tab) {
        return Optional.ofNullable(byTab.get(tab)).map(Shown::address);
    }

    /** Hands an upload on to the page that this tab opens next. It is no part of the address, which is for sharing. */
    void announce(UI ui, Added added) {
        announcedByUi.put(ui.getUIId(), added);
    }

    Optional<Added> takeAnnounced(UI ui) {
        return Optional.ofNullable(announcedByUi.remove(ui.getUIId()));
    }

    void stop(Object tab) {
        Optional.ofNullable(byTab.get(tab)).ifPresent(shown -> shown.job().cancel());
    }

    void close(Object tab) {
        stop(tab);
        byTab.remove(tab);
    }

    /** For work that must finish whatever the user does next, such as a download. */
    Executor background(Library library) {
        return poolFor(library).newJob(this);
    }

    @PreDestroy
    void closeAll() {
        byTab.keySet().forEach(this::close);
    }
}
