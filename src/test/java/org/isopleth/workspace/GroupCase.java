package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a group of its own. */
abstract class GroupCase {
    @TempDir
    Path folder;

    Group group;
    Workspace owner;
    Path chains;

    void start(DatabaseEngine engine) throws IOException {
        chains = Files.createDirectories(folder.resolve("chains")).toRealPath();
        group = new Group(engine.settings(folder.resolve("data"), chains));
        owner = group.as(CallerKind.OWNER);
    }

    @AfterEach
    void stop() {
        Optional.ofNullable(group).ifPresent(Group::close);
    }

    /** A run of 200 rows in the host's folder, in the owner's private project. */
    StoredDataset liveRun() throws IOException {
        Files.writeString(chains.resolve("running.paramnames"), "a\nb\n");
        Files.writeString(chains.resolve("running_1.txt"), Tables.chain(2, 200));
        owner.chainFolders().search();
        return owner.chainFolders()
                .add(new StoredDataset.Place("", chains.toString(), "running"))
                .datasets()
                .get(0);
    }

    static Analysis open(Workspace workspace, String source) {
        return workspace.datasets().open(source, Settings.DEFAULTS);
    }

    static void assertRefused(RefusedException.Kind kind, Runnable action) {
        assertThatThrownBy(action::run)
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refusal -> assertThat(refusal.kind()).isEqualTo(kind));
    }
}
