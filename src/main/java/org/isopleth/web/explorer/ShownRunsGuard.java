package org.isopleth.web.explorer;

import java.util.HashSet;
import java.util.Set;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.Workspace;

/** Remembers the runs of which something may still be on the page, so that the page closes if the right to one is lost. */
final class ShownRunsGuard {
    private final Workspace workspace;
    private final Set<String> sources = new HashSet<>();
    private long changeCountAtCheck;

    ShownRunsGuard(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Call this as the drawing of a figure starts. */
    void add(FigureSpec spec) {
        SpecSources.of(spec).stream().filter(workspace.access()::maySee).forEach(sources::add);
    }

    /** Call this when a figure is whole, since nothing of earlier ones is then left. */
    void retainOnly(FigureSpec spec) {
        sources.retainAll(SpecSources.of(spec));
    }

    /** Call this just before the caller's rights are checked. */
    void markChecked() {
        changeCountAtCheck = workspace.changeCount();
    }

    /** Returns whether anything stored has changed since the last check. */
    boolean needsCheck() {
        return changeCountAtCheck != workspace.changeCount();
    }

    /** Throws if the caller may no longer see one of the runs. */
    void check() {
        markChecked();
        sources.forEach(workspace.datasets()::require);
    }
}
