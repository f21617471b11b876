package org.isopleth.web;

import com.vaadin.flow.router.QueryParameters;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.library.Library;
import org.isopleth.library.Refusal;
import org.isopleth.library.Role;
import org.isopleth.library.SavedView;
import org.isopleth.library.Version;

/**
 * The saved view that an address starts from, as its visitor stands to it.
 *
 * @param role empty for a guest
 */
record OpenView(SavedView view, Version version, Optional<Role> role) {
    /** Empty for a figure that was never saved. */
    static Optional<OpenView> of(Library library, QueryParameters query) {
        String id = FigureAddress.Field.VIEW.in(query);
        boolean byLink = !FigureAddress.Field.LINK.in(query).isEmpty();
        if (id.isEmpty() && !byLink) {
            return Optional.empty();
        }
        SavedView view = byLink ? library.links().target() : library.views().get(id);
        String number = FigureAddress.Field.VERSION.in(query);
        if (!number.matches("\\d{0,9}")) {
            throw Refusal.notFound("That version");
        }
        return Optional.of(new OpenView(
                view,
                library.views().version(view.id(), number.isEmpty() ? view.latest() : Integer.parseInt(number)),
                Stream.of(Role.OWNER, Role.EDITOR, Role.VIEWER)
                        .filter(role -> library.access().isAtLeast(role, view.project()))
                        .findFirst()));
    }

    String id() {
        return view.id();
    }

    boolean allows(Role needed) {
        return role.filter(held -> held.covers(needed)).isPresent();
    }
}
