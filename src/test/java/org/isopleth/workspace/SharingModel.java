package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.TrashItem;

/**
 * Who may read which samples, by the rules of the manual. It uses none of the product's code, and is told of each change
 * that the product has accepted. It fails the test if the rules forbid that change.
 */
final class SharingModel {
    final List<Team> teams = new ArrayList<>();
    final List<Item> items = new ArrayList<>();
    final List<Copy> copies = new ArrayList<>();
    final List<Link> links = new ArrayList<>();
    final Set<CallerKind> disabled = EnumSet.noneOf(CallerKind.class);

    /** A project. */
    record Team(String id, Map<CallerKind, ProjectRole> roles) {}

    /** A dataset or a view. */
    static final class Item {
        final TrashItem.Kind kind;
        final String id;
        Team team;
        boolean isDeleted;
        int versions;

        Item(TrashItem.Kind kind, String id, Team team) {
            this.kind = kind;
            this.id = id;
            this.team = team;
        }
    }

    /** The samples that some versions of a view keep. */
    static final class Copy {
        final String source;
        final Item view;
        final Set<Integer> versions = new HashSet<>();

        /** The project that they were taken from without the word of an owner. No move changes that. */
        final Optional<Team> takenFrom;

        Copy(String source, Item view, Optional<Team> takenFrom) {
            this.source = source;
            this.view = view;
            this.takenFrom = takenFrom;
        }
    }

    /** A link for guests. */
    static final class Link {
        final String token;
        final Item view;
        final IntPredicate shows;
        CallerKind maker;
        boolean downloads;
        boolean isRevoked;

        Link(String token, Item view, IntPredicate shows, CallerKind maker, boolean downloads) {
            this.token = token;
            this.view = view;
            this.shows = shows;
            this.maker = maker;
            this.downloads = downloads;
        }
    }

    boolean has(CallerKind who, ProjectRole needed, Team team) {
        ProjectRole role = team.roles().get(who);
        return !disabled.contains(who) && role != null && role.compareTo(needed) >= 0;
    }

    void require(CallerKind who, ProjectRole needed, Team team) {
        assertThat(has(who, needed, team)).as("%s has the role %s", who, needed).isTrue();
    }

    boolean mayRead(CallerKind who, Item item) {
        return !item.isDeleted && has(who, ProjectRole.VIEWER, item.team);
    }

    boolean mayRead(CallerKind who, Copy copy) {
        return mayRead(who, copy.view) && copy.takenFrom.stream().allMatch(team -> has(who, ProjectRole.VIEWER, team));
    }

    boolean mayRead(Link link, Copy copy) {
        return !link.isRevoked
                && link.view.equals(copy.view)
                && !link.view.isDeleted
                && has(link.maker, ProjectRole.OWNER, link.view.team)
                && copy.takenFrom.isEmpty()
                && copy.versions.stream().anyMatch(link.shows::test);
    }

    /** Adds a version, whose samples came from a project and are now kept under this source. */
    void saved(CallerKind who, Item view, Team from, String source) {
        require(who, ProjectRole.EDITOR, view.team);
        Optional<Team> takenFrom =
                Optional.of(from).filter(team -> !team.equals(view.team) && !has(who, ProjectRole.OWNER, team));
        Copy copy = copies.stream()
                .filter(old -> old.source.equals(source))
                .findFirst()
                .orElseGet(() -> new Copy(source, view, takenFrom));
        assertThat(copy.takenFrom).as("the terms of a copy that is used again").isEqualTo(takenFrom);
        if (copy.versions.isEmpty()) {
            copies.add(copy);
        }
        view.versions++;
        copy.versions.add(view.versions);
    }

    void moved(CallerKind who, Item item, Team to) {
        require(who, ProjectRole.OWNER, item.team);
        require(who, ProjectRole.EDITOR, to);
        item.team = to;
    }

    /** Disables an account. A project that it leaves with no owner goes to the member of the highest role. */
    void disable(CallerKind who) {
        disabled.add(who);
        for (Team team : teams) {
            if (team.roles().get(who) == ProjectRole.OWNER) {
                team.roles().keySet().stream()
                        .filter(member -> !disabled.contains(member))
                        .min(Comparator.<CallerKind, ProjectRole>comparing(team.roles()::get)
                                .reversed()
                                .thenComparing(CallerKind::title))
                        .ifPresent(successor -> team.roles().put(successor, ProjectRole.OWNER));
            }
        }
    }
}
