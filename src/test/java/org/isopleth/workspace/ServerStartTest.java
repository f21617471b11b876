package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.isopleth.workspace.backup.Backup;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.signin.Authenticator;
import org.isopleth.workspace.store.ChangeNotifier;
import org.isopleth.workspace.store.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a server may find as it starts: others that start too, or that use its folder or its database. */
class ServerStartTest {
    @TempDir
    Path folder;

    private StorageSettings onPostgres(String name) {
        DatabaseEngine.requirePostgres();
        return DatabaseEngine.POSTGRESQL.settings(folder.resolve(name));
    }

    @Test
    void onH2ASecondServerIsRefused() {
        StorageSettings settings = DatabaseEngine.H2.settings(folder);
        try (Storage first = TestStorage.open(settings)) {
            assertThatThrownBy(() -> TestStorage.open(settings)).hasMessageContaining("another server is using it");
            assertThat(first.authenticator().remembersSignIns()).isFalse();
        }
    }

    @Test
    void serversThatStartTogetherPrintOneLinkForTheFirstAdministrator() {
        StorageSettings settings = onPostgres("data");
        List<String> earlier = List.of();
        for (int start = 0; start < 2; start++) {
            Queue<Storage> servers = new ConcurrentLinkedQueue<>();
            Supplier<Object> serve = () -> {
                Storage server = TestStorage.open(settings);
                servers.add(server);
                return server.authenticator().createSetupLink().orElse("");
            };
            List<Object> printed = TwoServersCase.atOnce(List.of(serve, serve, serve));
            assertThat(printed).hasOnlyElementsOfType(String.class);
            List<String> links = printed.stream()
                    .map(String.class::cast)
                    .filter(link -> !link.isEmpty())
                    .toList();
            Authenticator any = servers.element().authenticator();
            assertThat(links).singleElement().satisfies(any::findLink);
            earlier.forEach(old -> assertThatThrownBy(() -> any.findLink(old)).hasMessageContaining("withdrawn"));
            earlier = links;
            servers.forEach(Storage::close);
        }
    }

    @Test
    void serversMustShareBothTheirFolderAndTheirDatabase() throws IOException {
        StorageSettings settings = onPostgres("data");
        var otherFolder = new StorageSettings(
                folder.resolve("other"), List.of(), settings.postgres(), settings.quota(), settings.reserve());
        try (Storage running = TestStorage.open(settings)) {
            Files.createDirectories(folder.resolve("other/uploads"));
            assertThatThrownBy(() -> Backup.write(otherFolder, folder.resolve("backup.zip")))
                    .hasMessageContaining("need the same folder");
            assertThat(TwoServersCase.atOnce(List.of(
                            () -> TestStorage.open(otherFolder),
                            () -> TestStorage.open(onPostgres("data")),
                            () -> TestStorage.open(DatabaseEngine.H2.settings(settings.data())))))
                    .map(Object::toString)
                    .satisfiesExactly(
                            refusal -> assertThat(refusal).contains("need the same folder"),
                            refusal -> assertThat(refusal).contains("another server is using it"),
                            refusal -> assertThat(refusal).contains("another server is using it"));
            assertThat(running.statistics().datasets()).isZero();
        }
    }

    @Test
    void theSchemaIsNotChangedUnderARunningServer() {
        StorageSettings settings = onPostgres("data");
        try (DataFolder earlierRelease = DataFolder.startServer(settings, opened -> opened);
                Peers running = new Peers(earlierRelease.cluster(), new ChangeNotifier())) {
            earlierRelease.migrateTo(12);
            assertThatThrownBy(() -> TestStorage.open(settings)).hasMessageContaining("Stop them all");
            assertThat(earlierRelease.schemaVersion()).isEqualTo(12);
            assertThat(running.changeCount()).isZero();
        }
        try (Storage upgraded = TestStorage.open(settings)) {
            String secret = upgraded.authenticator().remember(Caller.LOCAL);
            assertThat(upgraded.authenticator().recall(secret)).contains(Caller.LOCAL);
        }
    }

    @Test
    void noServerStartsOnAFolderThatACommandOrAnEarlierReleaseHasToItself() {
        StorageSettings settings = onPostgres("data");
        try (DataFolder taken = DataFolder.tryLock(settings).orElseThrow()) {
            assertThatThrownBy(() -> TestStorage.open(settings)).hasMessageContaining("another server is using it");
            assertThat(taken.isEmptyDatabase()).isTrue();
        }
    }
}
