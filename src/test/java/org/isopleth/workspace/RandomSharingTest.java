package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.revision.SpecSources;
import org.isopleth.samples.RunSource;
import org.isopleth.samples.Trials;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.SharingModel.Copy;
import org.isopleth.workspace.SharingModel.Item;
import org.isopleth.workspace.SharingModel.Link;
import org.isopleth.workspace.SharingModel.Team;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.ViewVersion;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Three people move, save, share, delete and change roles at random. After each change, every person and every link must
 * read just the samples that the {@link SharingModel} gives them.
 */
class RandomSharingTest extends GroupCase {
    private static final List<CallerKind> PEOPLE = List.of(CallerKind.OWNER, CallerKind.EDITOR, CallerKind.VIEWER);
    private static final int CHANGES = 60;

    private final SharingModel model = new SharingModel();
    private final Map<CallerKind, Workspace> sessions = new EnumMap<>(CallerKind.class);
    private final List<String> story = new ArrayList<>();
    private Random random;
    private int readsByGuests;

    static Stream<Arguments> trials() {
        return DatabaseEngine.available().stream()
                .flatMap(engine -> IntStream.rangeClosed(1, Trials.count(engine == DatabaseEngine.H2 ? 2 : 1, 50))
                        .mapToObj(seed -> Arguments.of(engine, seed)));
    }

    @ParameterizedTest
    @MethodSource("trials")
    void nobodyReadsSamplesThatNoOwnerHasSharedWithThem(DatabaseEngine engine, int seed) throws IOException {
        start(engine);
        random = new Random(seed);
        addProjectsWithARunAndALinkEach();
        List<Function<CallerKind, String>> changes = List.of(
                this::save,
                this::save,
                this::move,
                this::move,
                this::share,
                this::changeLink,
                this::changeRole,
                this::changeRole,
                this::deleteOrRestore,
                this::disableOrEnable);

        while (story.size() < CHANGES) {
            CallerKind who = any(PEOPLE);
            try {
                story.add(who.login() + " " + any(changes).apply(who));
            } catch (BadInputException refusal) {
                continue;
            }
            assertThat(actualReads()).as("after %s", story).containsExactlyInAnyOrderElementsOf(allowedReads());
        }
        assertThat(readsByGuests).isPositive();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private List<Item> all(TrashItem.Kind kind) {
        return model.items.stream().filter(item -> item.kind == kind).toList();
    }

    private static String sourceOf(Item dataset) {
        return RunSource.STORED.sourceOf(dataset.id);
    }

    private void addProjectsWithARunAndALinkEach() {
        for (CallerKind who : PEOPLE) {
            sessions.put(who, group.as(who));
            addProject(who, group.id(who));
        }
        for (CallerKind who : PEOPLE.subList(0, 2)) {
            Team team = addProject(who, group.as(who).projects().create("Of " + who.login()));
            for (CallerKind other : PEOPLE) {
                if (other != who) {
                    group.as(who).projects().setMember(team.id(), group.id(other), ProjectRole.EDITOR);
                    team.roles().put(other, ProjectRole.EDITOR);
                }
            }
        }
    }

    private Team addProject(CallerKind who, String id) {
        var team = new Team(id, new EnumMap<>(Map.of(who, ProjectRole.OWNER)));
        model.teams.add(team);
        StoredDataset run = Tables.store(group.as(who), id, "run.csv", Tables.gaussian(model.teams.size(), 30));
        model.items.add(new Item(TrashItem.Kind.DATASET, run.id(), team));
        ViewVersion first = group.as(who).views().create(id, "View", "", figureOf(run.source()));
        var view = new Item(TrashItem.Kind.VIEW, first.viewId(), team);
        model.items.add(view);
        model.saved(who, view, team, SpecSources.of(first.spec()).get(0));
        share(who, view, true);
        return team;
    }

    private static FigureSpec figureOf(String source) {
        return FigureSpec.of(List.of(source)).withParameters(List.of("a"));
    }

    /** Saves a dataset, or the samples that some view keeps, as the next version of a view. */
    private String save(CallerKind who) {
        Item view = any(all(TrashItem.Kind.VIEW));
        Item dataset = any(all(TrashItem.Kind.DATASET));
        Copy copy = any(model.copies);
        boolean ofCopy = random.nextBoolean();
        String source = ofCopy ? copy.source : sourceOf(dataset);
        ViewVersion saved = sessions.get(who).views().save(view.id, view.versions, "", figureOf(source));
        assertThat(ofCopy ? model.mayRead(who, copy) : model.mayRead(who, dataset))
                .isTrue();
        Team from = ofCopy ? copy.takenFrom.orElse(copy.view.team) : dataset.team;
        model.saved(who, view, from, SpecSources.of(saved.spec()).get(0));
        return "saves samples of " + nameOf(from) + " in " + nameOf(view);
    }

    private String move(CallerKind who) {
        Item item = any(model.items);
        Team to = any(model.teams);
        if (item.kind == TrashItem.Kind.VIEW) {
            sessions.get(who).views().move(item.id, to.id());
        } else {
            sessions.get(who).datasets().move(sourceOf(item), to.id());
        }
        model.moved(who, item, to);
        return "moves " + nameOf(item) + " to " + nameOf(to);
    }

    private String share(CallerKind who) {
        return share(who, any(all(TrashItem.Kind.VIEW)), random.nextBoolean());
    }

    private String share(CallerKind who, Item view, boolean follows) {
        int first = follows ? view.versions : 1 + random.nextInt(view.versions);
        boolean downloads = random.nextBoolean();
        ShareLink made = sessions.get(who).shareLinks().create(view.id, first, follows, downloads);
        model.require(who, ProjectRole.OWNER, view.team);
        IntPredicate shows = version -> follows ? version >= first : version == first;
        model.links.add(new Link(made.token(), view, shows, who, downloads));
        return "shares " + nameOf(view);
    }

    private String changeLink(CallerKind who) {
        Link link = any(model.links);
        ShareLinks links = sessions.get(who).shareLinks();
        switch (random.nextInt(3)) {
            case 0 -> {
                links.revoke(link.view.id, link.token);
                link.isRevoked = true;
            }
            case 1 -> {
                links.takeOver(link.view.id, link.token);
                link.maker = who;
            }
            default -> {
                links.setDownloads(link.view.id, link.token, !link.downloads);
                link.downloads = !link.downloads;
            }
        }
        model.require(who, ProjectRole.OWNER, link.view.team);
        return "changes link " + model.links.indexOf(link);
    }

    private String changeRole(CallerKind who) {
        Team team = any(model.teams);
        CallerKind member = any(PEOPLE);
        if (random.nextInt(4) == 0) {
            sessions.get(who).projects().removeMember(team.id(), group.id(member));
            model.require(who, member == who ? ProjectRole.VIEWER : ProjectRole.OWNER, team);
            team.roles().remove(member);
            return "removes " + member.login() + " from " + nameOf(team);
        }
        ProjectRole role = any(List.of(ProjectRole.values()));
        sessions.get(who).projects().setMember(team.id(), group.id(member), role);
        model.require(who, ProjectRole.OWNER, team);
        team.roles().put(member, role);
        return "makes " + member.login() + " " + role + " of " + nameOf(team);
    }

    private String deleteOrRestore(CallerKind who) {
        Item item = any(model.items);
        Trash trash = sessions.get(who).trash();
        if (item.isDeleted && random.nextInt(4) == 0) {
            trash.purge(item.kind, item.id);
            model.require(who, ProjectRole.OWNER, item.team);
            return "purges " + nameOf(item);
        }
        if (item.isDeleted) {
            trash.restore(item.kind, item.id);
        } else {
            trash.put(item.kind, item.id);
        }
        model.require(who, ProjectRole.EDITOR, item.team);
        item.isDeleted = !item.isDeleted;
        return (item.isDeleted ? "deletes " : "restores ") + nameOf(item);
    }

    /** An administrator's change is never refused, so most turns are passed to keep it as rare as the others. */
    private String disableOrEnable(CallerKind who) {
        Administration administration = group.as(CallerKind.ADMINISTRATOR).administration();
        if (model.disabled.remove(who)) {
            administration.setDisabled(group.id(who), false);
            sessions.put(who, group.storage.as(group.storage.authenticator().signIn(who.login(), Group.PASSWORD, "")));
            return "is enabled";
        }
        if (random.nextInt(6) > 0) {
            throw new BadInputException("This turn is passed.");
        }
        administration.setDisabled(group.id(who), true);
        model.disable(who);
        return "is disabled";
    }

    private String nameOf(Item item) {
        return item.kind + " " + all(item.kind).indexOf(item);
    }

    private String nameOf(Team team) {
        return "project " + model.teams.indexOf(team);
    }

    private String nameOf(Copy copy) {
        return "copy " + model.copies.indexOf(copy) + " in " + nameOf(copy.view);
    }

    private List<String> allowedReads() {
        List<String> reads = new ArrayList<>();
        for (CallerKind who : PEOPLE) {
            Stream.concat(
                            all(TrashItem.Kind.DATASET).stream()
                                    .filter(each -> model.mayRead(who, each))
                                    .map(this::nameOf),
                            model.copies.stream()
                                    .filter(each -> model.mayRead(who, each))
                                    .map(this::nameOf))
                    .forEach(name -> reads.add(who.login() + " downloads " + name));
        }
        for (Link link : model.links) {
            for (Copy copy : model.copies) {
                if (model.mayRead(link, copy)) {
                    reads.add("link " + model.links.indexOf(link) + (link.downloads ? " downloads " : " sees ")
                            + nameOf(copy));
                    readsByGuests++;
                }
            }
        }
        return reads;
    }

    private List<String> actualReads() {
        Map<String, Workspace> readers = new HashMap<>();
        sessions.forEach((who, session) -> readers.put(who.login(), session));
        model.links.forEach(link -> readers.put(
                "link " + model.links.indexOf(link), group.storage.as(Caller.ANONYMOUS.withLink(link.token))));
        Map<String, String> sources = new HashMap<>();
        all(TrashItem.Kind.DATASET).forEach(dataset -> sources.put(nameOf(dataset), sourceOf(dataset)));
        model.copies.forEach(copy -> sources.put(nameOf(copy), copy.source));
        List<String> reads = new ArrayList<>();
        readers.forEach((reader, workspace) -> sources.forEach((name, source) -> {
            if (workspace.access().maySee(source)) {
                reads.add(reader + (workspace.access().mayDownload(source) ? " downloads " : " sees ") + name);
            }
        }));
        return reads;
    }
}
