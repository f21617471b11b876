package org.isopleth.web.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.isopleth.workspace.DatabaseEngine;
import org.isopleth.workspace.ScannedUpload;
import org.isopleth.workspace.Storage;
import org.isopleth.workspace.Tables;
import org.isopleth.workspace.TestStorage;
import org.isopleth.workspace.model.Caller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadBatchesTest {
    private static void send(UploadBatches batches, String batch, String name) {
        batches.add(
                batch, name, -1, new ByteArrayInputStream(Tables.gaussian(1, 20).getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void aBatchThatLacksAFileIsRefusedAndItsLateFileDoesNotJoinTheNext(@TempDir Path data) {
        try (Storage storage = TestStorage.open(DatabaseEngine.H2.settings(data))) {
            var batches =
                    new UploadBatches(() -> storage.as(Caller.LOCAL).uploads().begin("local"));
            send(batches, "first", "a.csv");
            assertThatThrownBy(() -> batches.end("first", 2)).hasMessageContaining("nothing was stored");
            send(batches, "first", "late.csv");
            assertThat(data.resolve("incoming")).isEmptyDirectory();

            send(batches, "second", "a.csv");
            send(batches, "first", "b.csv");
            send(batches, "second", "b.csv");

            assertThat(ScannedUpload.of(batches.end("second", 2)).runs()).hasSize(2);
        }
    }
}
