package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.RawSql;
import org.junit.jupiter.api.Test;

class UploadUnderWayTest extends GroupCase {
    private Path incoming() {
        return group.settings.data().resolve("incoming");
    }

    private Upload begin() {
        return owner.uploads().begin(owner.access().signedIn().privateProject());
    }

    @OnEachDatabase
    void itCountsInTheQuotaUntilItIsDiscarded(DatabaseEngine engine) throws IOException {
        start(engine);
        long free = owner.ownAccount().usage().quota().orElseThrow()
                - owner.ownAccount().usage().used();
        RawSql.on(group.storage.database())
                .sql("update upload set bytes = bytes + ?")
                .param(free - 1000)
                .update();
        String text = "x".repeat(600);
        Upload first = begin();
        first.add("first.txt", -1, Tables.stream(text));

        assertRefused(RefusedException.Kind.TOO_LARGE, () -> begin().add("second.txt", 600, Tables.stream(text)));
        first.discard();
        begin().add("second.txt", 600, Tables.stream(text));
    }

    @Test
    void aDiscardedUploadTakesNoMoreFilesAndIsNeverStored() throws IOException {
        start(DatabaseEngine.H2);
        String project = owner.access().signedIn().privateProject();
        ScannedUpload scanned = Tables.arrive(owner, project, "late.csv", Tables.SMALL);
        owner.uploads().questionsAbout(scanned, scanned.runs(), project);

        scanned.upload().discard();

        assertThatThrownBy(() -> scanned.upload().add("more.csv", -1, Tables.stream(Tables.SMALL)))
                .hasMessageContaining("cancelled");
        // The run is still in the cache, so only the move can notice.
        assertThatThrownBy(() -> owner.uploads().add(scanned, scanned.runs(), project))
                .hasMessageContaining("cancelled");
        assertThat(incoming()).isEmptyDirectory();
    }
}
