package org.isopleth.workspace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.workspace.model.MoveEffects;
import org.isopleth.workspace.model.Person;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.MembershipTable;
import org.isopleth.workspace.store.PinUseTable;
import org.isopleth.workspace.store.ShareLinkTable;

/** Works out who would see the runs of all a view's versions if the caller moved it. It changes nothing. */
record MovePreview(
        Access access,
        MembershipTable memberships,
        ShareLinkTable shareLinks,
        DatasetTable datasets,
        PinUseTable pinUses) {
    private static final String GUESTS = "the view's guests";

    MoveEffects of(SavedView view, String project) {
        Map<Boolean, List<StoredDataset>> byVisibility = datasets.pinnedBy(view.id()).stream()
                .sorted(Comparator.comparing(StoredDataset::name))
                .collect(Collectors.partitioningBy(
                        pin -> access.findForMember(pin.source()).isPresent()));
        List<StoredDataset> visible = byVisibility.getOrDefault(true, List.of());
        List<Person> members = memberships.activeOf(project).stream()
                .map(ProjectMember::person)
                .toList();
        List<ShareLink> working = workingLinks(view, project);
        List<ShareLink> before = workingLinks(view, view.project());
        List<ShareLink> resumed =
                working.stream().filter(link -> !before.contains(link)).toList();
        List<Person> newcomers =
                members.stream().filter(person -> !isIn(view.project(), person)).toList();
        return new MoveEffects(
                byAudience(
                        visible,
                        pin -> audience(
                                newcomers.stream()
                                        .filter(person -> isOpenTo(pin, person))
                                        .toList(),
                                pin.project().isEmpty() && anyShows(resumed, pin))),
                byAudience(
                        visible,
                        pin -> audience(
                                members.stream()
                                        .filter(person -> !isOpenTo(pin, person))
                                        .toList(),
                                !pin.project().isEmpty() && anyShows(working, pin))),
                byVisibility.getOrDefault(false, List.of()).stream()
                        .map(StoredDataset::name)
                        .distinct()
                        .toList());
    }

    private List<ShareLink> workingLinks(SavedView view, String project) {
        return shareLinks.of(view.id(), project).stream()
                .filter(ShareLink::isActive)
                .toList();
    }

    private boolean isIn(String project, Person person) {
        return memberships.roleOf(project, person.id()).isPresent();
    }

    private boolean isOpenTo(StoredDataset pin, Person member) {
        return pin.project().isEmpty() || isIn(pin.project(), member);
    }

    private boolean anyShows(List<ShareLink> links, StoredDataset pin) {
        List<Integer> versions = pinUses.versionsUsing(pin);
        return links.stream().anyMatch(link -> versions.stream().anyMatch(link::shows));
    }

    private static List<String> audience(List<Person> people, boolean withGuests) {
        List<String> names = new ArrayList<>(people.stream().map(Person::title).toList());
        if (withGuests) {
            names.add(GUESTS);
        }
        return names;
    }

    /** Groups the names of the runs by their audiences, and leaves out those that have none. */
    private static Map<List<String>, List<String>> byAudience(
            List<StoredDataset> pins, Function<StoredDataset, List<String>> audience) {
        Map<List<String>, List<String>> groups = pins.stream()
                .collect(Collectors.groupingBy(
                        audience, LinkedHashMap::new, Collectors.mapping(StoredDataset::name, Collectors.toList())));
        groups.remove(List.<String>of());
        groups.replaceAll((people, runs) -> runs.stream().distinct().toList());
        return groups;
    }
}
