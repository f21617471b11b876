package org.isopleth.workspace;

import static org.isopleth.workspace.CallerKind.EDITORS;
import static org.isopleth.workspace.CallerKind.MEMBERS;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isopleth.revision.SpecSources;
import org.isopleth.workspace.model.Rerun;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;

/** The rows of {@link AccessTest} for revisions. */
record RevisionRules(AccessRuleCase rules) {
    void add() {
        Group group = rules.group;
        Workspace owner = rules.owner;
        StoredDataset run = Tables.store(owner, group.project, "rerun.csv", Tables.gaussian(5, 50));
        String view = owner.views()
                .create(group.project, "Before", "", Tables.figureOf(run))
                .viewId();
        String pinned = SpecSources.of(owner.views().version(view, 1).spec()).get(0);
        Tables.revise(owner, run, "rerun.csv", Tables.gaussian(6, 50));
        TrashItem earlier = owner.trash().list().get(0);
        ScannedUpload scanned = Tables.arrive(owner, group.project, "rerun.csv", Tables.gaussian(7, 50));
        List<Rerun> reruns = owner.uploads().rerunsAmong(scanned, scanned.runs(), Optional.empty());
        rules.sees(
                "Datasets.newerThan",
                MEMBERS,
                it -> it.datasets().newerThan(pinned).isPresent());
        ScannedUpload keyed = Tables.arrive(owner, group.project, "keyed.csv", Tables.SMALL);
        keyed.upload().setKey("key");
        owner.uploads().add(keyed, keyed.runs(), group.project);
        rules.does(
                "Uploads.withKey",
                MEMBERS,
                it -> it.uploads().withKey(group.project, "key").get(0));
        rules.does("Uploads.beginFor", EDITORS, it -> it.uploads().beginFor(run.source()));
        rules.does("Uploads.beginFor", Set.of(), it -> it.uploads().beginFor(pinned));
        rules.does(
                "Uploads.rerunOf",
                EDITORS,
                it -> it.uploads().rerunOf(run.source(), scanned, scanned.runs().get(0)));
        rules.sees(
                "Uploads.rerunsAmong",
                EDITORS,
                it -> it.access().account().isPresent()
                        && !it.uploads()
                                .rerunsAmong(scanned, scanned.runs(), Optional.empty())
                                .isEmpty());
        rules.does("Uploads.add", EDITORS, it -> {
            ScannedUpload own = Tables.arrive(owner, group.project, "rerun.csv", Tables.SMALL);
            it.uploads().add(own, own.runs(), rules.privateProject(), reruns);
        });
        rules.sees(
                "Trash.revisedFrom",
                EDITORS,
                it -> it.trash().revisedFrom(earlier).isPresent());
        rules.does("Trash.putBack", EDITORS, it -> it.trash().putBack(earlier.id()));
    }
}
