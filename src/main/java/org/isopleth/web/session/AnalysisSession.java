package org.isopleth.web.session;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.spring.annotation.VaadinSessionScope;
import jakarta.annotation.PreDestroy;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.UploadResult;
import org.springframework.stereotype.Component;

/**
 * The session bean that holds the address and the running job of each of a browser's tabs. It holds no samples and no
 * results. The thread pool gives each session an equal share, however many tabs it has.
 */
@Component
@VaadinSessionScope
public class AnalysisSession {
    private final WorkPool pool;
    private final StudentCapacity students;
    private final Map<Object, Shown> byTab = new ConcurrentHashMap<>();

    private final Map<Integer, UploadResult> passedUploadsByUi = new ConcurrentHashMap<>();

    private record Shown(FigureAddress address, WorkPool.Job job) {}

    AnalysisSession(WorkPool pool, StudentCapacity students) {
        this.pool = pool;
        this.students = students;
    }

    public WorkPool poolFor(Workspace workspace) {
        return workspace.access().isStudent() ? students.pool() : pool;
    }

    /** Cancels the tab's earlier job, and returns the job for its new figure. */
    public WorkPool.Job show(Object tab, Workspace workspace, FigureAddress address) {
        close(tab);
        WorkPool.Job job = poolFor(workspace).newJob(this);
        byTab.put(tab, new Shown(address, job));
        return job;
    }

    public Optional<FigureAddress> shownIn(Object tab) {
        return Optional.ofNullable(byTab.get(tab)).map(Shown::address);
    }

    /**
     * Passes the result of an upload to the page that this tab opens next. It stays out of the address, since addresses
     * are shared.
     */
    public void passUploadOn(UI ui, UploadResult added) {
        passedUploadsByUi.put(ui.getUIId(), added);
    }

    public Optional<UploadResult> takePassedUpload(UI ui) {
        return Optional.ofNullable(passedUploadsByUi.remove(ui.getUIId()));
    }

    public void stop(Object tab) {
        Optional.ofNullable(byTab.get(tab)).ifPresent(shown -> shown.job().cancel());
    }

    public void close(Object tab) {
        stop(tab);
        byTab.remove(tab);
    }

    /** Returns an executor for work that must finish whatever the user does next, such as a download. */
    public Executor background(Workspace workspace) {
        return poolFor(workspace).newJob(this);
    }

    @PreDestroy
    void closeAll() {
        byTab.keySet().forEach(this::close);
    }
}
