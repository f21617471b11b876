package org.isopleth.web.explorer.state;

import com.vaadin.flow.router.QueryParameters;
import java.util.Optional;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ViewVersion;

/**
 * The saved view that an address starts from, with the caller's role in its project.
 *
 * @param role empty for a guest
 */
public record OpenView(SavedView view, ViewVersion version, Optional<ProjectRole> role) {
    /** Returns the view that the query names, or empty for a figure that was never saved. */
    public static Optional<OpenView> of(Workspace workspace, QueryParameters query) {
        String id = FigureAddress.Field.VIEW.in(query);
        boolean byLink = !FigureAddress.Field.LINK.in(query).isEmpty();
        if (id.isEmpty() && !byLink) {
            return Optional.empty();
        }
        SavedView view =
                byLink ? workspace.shareLinks().target() : workspace.views().get(id);
        if (view.isPaper()) {
            return Optional.empty(); // A guest explores a paper's figure as one that was never saved.
        }
        String number = FigureAddress.Field.VERSION.in(query);
        if (!number.matches("\\d{0,9}")) {
            throw RefusedException.notFound("That version");
        }
        return Optional.of(new OpenView(
                view,
                workspace.views().version(view.id(), number.isEmpty() ? view.latest() : Integer.parseInt(number)),
                workspace.access().roleIn(view.project())));
    }

    /** Returns the version's PNG, if the address shows just that figure and the caller may see all its runs. */
    public Optional<byte[]> pictureFor(FigureAddress address, Workspace workspace) {
        if (address.enlarged().isPresent() || !address.spec().equals(version.spec())) {
            return Optional.empty();
        }
        try {
            return Optional.of(workspace.views().thumbnail(id(), version.number()));
        } catch (RefusedException toldByTheFigure) {
            return Optional.empty();
        }
    }

    public String id() {
        return view.id();
    }

    public boolean allows(ProjectRole needed) {
        return role.filter(held -> held.covers(needed)).isPresent();
    }
}
