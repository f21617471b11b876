package org.isopleth.workspace;

import static org.isopleth.workspace.CallerKind.EDITORS;
import static org.isopleth.workspace.CallerKind.MEMBERS;
import static org.isopleth.workspace.CallerKind.MEMBERS_AND_GUEST;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperJson;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.ShareLink;

/** The rows of {@link AccessTest} for papers. */
record PaperRules(AccessRuleCase rules) {
    private static final Consumer<String> UNSEEN = step -> {};

    void add() {
        Group group = rules.group;
        Workspace owner = rules.owner;
        Paper paper = Paper.EMPTY
                .withRun("shear", group.dataset.spec())
                .withFigure("a", FigureSpec.of(List.of("shear")).withParameters(List.of("a")));
        String id = owner.papers()
                .create(group.project, "Letter", "", paper, UNSEEN)
                .viewId();
        ShareLink link = owner.shareLinks().create(id, 1, true, false);
        PaperVersion first = owner.paperFiles().open(id, 1);
        // The group's guest has a link to a view, and tries again with one to this paper.
        UnaryOperator<Workspace> linked = it -> rules.caller == CallerKind.GUEST ? group.holding(link) : it;
        List<String> sources = paper.sources();

        rules.sees(
                "Access.roleIn",
                MEMBERS,
                it -> it.access().roleIn(group.project).isPresent());
        rules.sees("Papers.list", MEMBERS, it -> !it.papers().list().isEmpty());
        rules.does("Papers.get", MEMBERS, it -> it.papers().get(id));
        rules.does(
                "Papers.get", MEMBERS_AND_GUEST, it -> linked.apply(it).papers().get(id));
        rules.does("Papers.get", Set.of(), it -> it.papers().get(group.view));
        rules.does("Papers.effectsOfCreating", EDITORS, it -> it.papers().effectsOfCreating(group.project, sources));
        rules.does(
                "Papers.effectsOfAdding",
                EDITORS,
                it -> linked.apply(it).papers().effectsOfAdding(id, sources));
        rules.does("Papers.create", EDITORS, it -> it.papers().create(group.project, "New", "", Paper.EMPTY, UNSEEN));
        rules.does(
                "Papers.create",
                MEMBERS,
                it -> it.papers().create(rules.privateProject(), "Mine", "", paper.withoutFigure("a"), UNSEEN));
        rules.does(
                "Papers.change", EDITORS, it -> linked.apply(it).papers().change(id, "", last -> Paper.EMPTY, UNSEEN));
        rules.does("Papers.rebuild", EDITORS, it -> linked.apply(it).papers().rebuild(id, "", UNSEEN));
        rules.does("Papers.originOf", MEMBERS, it -> it.papers().originOf(group.dataset.source()));
        rules.does(
                "Papers.resolve",
                MEMBERS,
                it -> it.papers().resolve(paper.withRun("shear", DatasetSpec.of("shear.csv"))));
        rules.sees("Papers.newChains", MEMBERS, it -> {
            Tables.revise(owner, group.dataset, "shear.csv", Tables.gaussian(2, 50));
            return !linked.apply(it).papers().newChains(first).isEmpty();
        });
        addFileRules(id, linked);
    }

    private void addFileRules(String id, UnaryOperator<Workspace> linked) {
        rules.does("PaperFiles.open", MEMBERS, it -> it.paperFiles().open(id, 1));
        rules.does(
                "PaperFiles.open",
                MEMBERS_AND_GUEST,
                it -> linked.apply(it).paperFiles().open(id, 1));
        rules.sees(
                "PaperFiles.recordIfOpen",
                MEMBERS_AND_GUEST,
                it -> linked.apply(it).paperFiles().recordIfOpen(id, 1).isPresent());
        rules.does(
                "PaperFiles.preview",
                MEMBERS_AND_GUEST,
                it -> linked.apply(it).paperFiles().preview(id, 1, "a.pdf"));
        rules.sees(
                "PaperFiles.offersSamples",
                MEMBERS,
                it -> linked.apply(it).paperFiles().offersSamples(id));
        for (String file : List.of("a.pdf", PaperJson.FILE, PaperVersion.ARCHIVE)) {
            rules.does("PaperFiles.download", MEMBERS, it -> it.paperFiles().download(id, 1, file));
            rules.does(
                    "PaperFiles.download",
                    MEMBERS_AND_GUEST,
                    it -> linked.apply(it).paperFiles().download(id, 1, file));
        }
        rules.does(
                "PaperFiles.download",
                MEMBERS,
                it -> linked.apply(it).paperFiles().download(id, 1, PaperVersion.ARCHIVE_WITH_SAMPLES));
    }
}
