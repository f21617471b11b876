package org.isopleth.workspace;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isopleth.workspace.model.Person;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.SaveEffects;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.MembershipTable;
import org.isopleth.workspace.store.ShareLinkTable;

/** Works out who would see a figure if the caller saved it. It changes nothing. */
record SavePreview(Access access, MembershipTable memberships, ShareLinkTable shareLinks) {
    SaveEffects ofNewView(String project, List<String> sources) {
        return of(project, List.of(), sources);
    }

    SaveEffects ofNextVersion(SavedView view, List<String> sources) {
        List<ShareLink> links = shareLinks.of(view.id(), view.project()).stream()
                .filter(link -> link.isActive() && link.follows())
                .toList();
        return of(view.project(), links, sources);
    }

    private SaveEffects of(String project, List<ShareLink> links, List<String> sources) {
        Map<Boolean, List<StoredDataset>> byLoan = sources.stream()
                .flatMap(source -> access.findForMember(source).stream())
                .filter(run -> !access.homeOf(run).equals(project))
                .collect(Collectors.partitioningBy(
                        run -> !access.lenderOf(run, project).isEmpty()));
        List<StoredDataset> lent = byLoan.getOrDefault(true, List.of());
        List<ProjectMember> members = memberships.activeOf(project);
        return new SaveEffects(
                members.size() > 1 ? namesOf(byLoan.getOrDefault(false, List.of())) : List.of(),
                namesOf(lent),
                members.stream()
                        .map(ProjectMember::person)
                        .filter(person -> lent.stream()
                                .anyMatch(run -> memberships
                                        .roleOf(access.homeOf(run), person.id())
                                        .isEmpty()))
                        .map(Person::name)
                        .toList(),
                links.size(),
                links.stream().anyMatch(ShareLink::downloads));
    }

    private static List<String> namesOf(List<StoredDataset> runs) {
        return runs.stream().map(StoredDataset::name).toList();
    }
}
