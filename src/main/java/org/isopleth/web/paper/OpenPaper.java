package org.isopleth.web.paper;

import java.util.Optional;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Paper;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SavedView;

/**
 * A version of a paper as one caller has it open.
 *
 * @param role empty for a guest
 */
record OpenPaper(SavedView view, PaperVersion version, Optional<ProjectRole> role, boolean offersSamples) {
    String id() {
        return view.id();
    }

    Paper paper() {
        return version.paper();
    }

    BuildRecord build() {
        return version.build();
    }

    boolean isLatest() {
        return version.number() == view.latest();
    }

    boolean allows(ProjectRole needed) {
        return role.filter(held -> held.covers(needed)).isPresent();
    }

    /** Returns whether it can be changed. A change always starts from the latest version. */
    boolean isEditable() {
        return allows(ProjectRole.EDITOR) && isLatest();
    }
}
