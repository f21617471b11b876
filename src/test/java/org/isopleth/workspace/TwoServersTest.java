package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.workspace.backup.Backup;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.signin.Authenticator;
import org.isopleth.workspace.store.RawSql;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.UploadFolders;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;

class TwoServersTest extends TwoServersCase {
    private Path data(String name) {
        return group.settings.data().resolve(name);
    }

    @Test
    void aChangeWaitsForOneThatIsUnderWayOnTheOtherServer() {
        JdbcClient sql = RawSql.on(second.database());
        var renamed = new CompletableFuture<Boolean>();
        group.storage.database().runInTransaction(() -> {
            renamed.completeAsync(() -> {
                onSecond(CallerKind.OWNER).views().rename(group.view, "Later");
                return true;
            });
            waitFor(
                    "the other server to queue",
                    () -> renamed.isDone() || RawSql.waitersForThisConnection(group.storage.database()) > 0);
            assertThat(sql.sql("select name from saved_view")
                            .query(String.class)
                            .single())
                    .isEqualTo("Figure 3");
        });
        renamed.join();
        assertThat(owner.views().get(group.view).name()).isEqualTo("Later");
    }

    @Test
    void anUploadOutlastsTheStartAndTheSweepsOfAnotherServer() {
        ScannedUpload scanned = Tables.arrive(owner, group.project, "slow.csv", Tables.SMALL);
        try (Storage third = group.anotherServer()) {
            third.backgroundTasks().sweepAfterLostServers();
            third.backgroundTasks().sweepAfterLostServers();
        }
        String source = owner.uploads()
                .add(scanned, scanned.runs(), group.project)
                .datasets()
                .get(0)
                .source();
        assertThat(open(onSecond(CallerKind.VIEWER), source).column("a").mean()).isCloseTo(2.5, within(1e-12));
    }

    @Test
    void whatALostServerLeftIsClearedByAnother() throws IOException {
        Tables.arrive(onSecond(CallerKind.OWNER), group.project, "lost.csv", Tables.SMALL);
        String unconfirmed = Secrets.newId();
        Files.createDirectory(data("uploads/" + unconfirmed));
        for (String id : List.of(unconfirmed, group.dataset.place().upload())) {
            Files.createFile(data("incoming/" + id + ".doubt"));
        }
        Path rowsOfABackup = Files.createFile(data("incoming/" + Secrets.newId() + ".call.rows"));
        second.close();
        waitFor("its lock to be freed", () -> !group.storage.database().hasOtherServers());

        group.storage.backgroundTasks().sweepAfterLostServers();
        assertThat(data("uploads").toFile().list())
                .containsExactly(group.dataset.place().upload());
        assertThat(data("incoming").toFile().list())
                .as("It may only be connecting again")
                .hasSize(2);
        group.storage.backgroundTasks().sweepAfterLostServers();
        assertThat(UploadFolders.children(data("incoming"))).containsExactly(rowsOfABackup);
    }

    @Test
    void anUploadThatLostAFileOnItsWayIsNotStored() throws IOException {
        Upload upload = owner.uploads().begin(group.project);
        upload.add("run_1.txt", -1, Tables.stream(Tables.chain(1, 50)));
        FileSystemUtils.deleteRecursively(upload.incoming().folder());
        upload.add("run_2.txt", -1, Tables.stream(Tables.chain(2, 50)));
        ScannedUpload scanned = ScannedUpload.of(upload);
        assertRefused(
                RefusedException.Kind.NOT_STORED, () -> owner.uploads().add(scanned, scanned.runs(), group.project));
        assertThat(data("uploads").toFile().list())
                .containsExactly(group.dataset.place().upload());
    }

    @Test
    void wrongPasswordsAreCountedTogether() {
        List<Object> outcomes = atOnce(IntStream.range(0, 8)
                .mapToObj(k -> (k % 2 == 0 ? second : group.storage).authenticator())
                .<Supplier<Object>>map(server -> () -> server.signIn("owner", "wrong", "10.0.0.1"))
                .toList());
        assertThat(outcomes.stream().map(refusal -> ((RefusedException) refusal).kind()))
                .filteredOn(RefusedException.Kind.TOO_OFTEN::equals)
                .hasSize(3);
        assertRefused(
                RefusedException.Kind.TOO_OFTEN,
                () -> second.authenticator().signIn("owner", Group.PASSWORD, "10.0.0.1"));
        group.clock.pass(Duration.ofMinutes(11));
        assertThat(second.authenticator().signIn("owner", Group.PASSWORD, "10.0.0.1"))
                .isEqualTo(group.caller(CallerKind.OWNER));
    }

    private boolean isSignedInOnSecond(String secret) {
        return second.authenticator()
                .recall(secret)
                .flatMap(caller -> second.as(caller).access().account())
                .isPresent();
    }

    @Test
    void aSignInHoldsOnTheOtherServerUntilAnythingEndsIt() {
        Authenticator first = group.storage.authenticator();
        List<String> secrets = Stream.of(
                        CallerKind.OWNER, CallerKind.OWNER, CallerKind.EDITOR, CallerKind.VIEWER, CallerKind.OUTSIDER)
                .map(who -> first.remember(group.caller(who)))
                .toList();
        assertThat(secrets).allMatch(this::isSignedInOnSecond);
        assertThat(second.authenticator().recall(Secrets.hash(secrets.get(0))))
                .as("What is stored is no key")
                .isEmpty();

        var wakes = new Wakes(second);
        wakes.watch("owner", owner.topicsOfRights());
        wakes.watch("editor", group.as(CallerKind.EDITOR).topicsOfRights());
        assertThat(wakes.by(group.storage, () -> first.forget(secrets.get(1)))).containsExactly("owner");
        group.as(CallerKind.EDITOR).ownAccount().changePassword(Group.PASSWORD, "another password");
        group.as(CallerKind.ADMINISTRATOR).administration().setDisabled(group.id(CallerKind.VIEWER), true);
        assertThat(secrets).filteredOn(this::isSignedInOnSecond).containsExactly(secrets.get(0), secrets.get(4));

        group.clock.pass(Duration.ofHours(20));
        first.recall(secrets.get(0));
        group.clock.pass(Duration.ofHours(20));
        assertThat(secrets).filteredOn(this::isSignedInOnSecond).containsExactly(secrets.get(0));
    }

    @Test
    void presenceCrossesServersAndEndsWithItsServer() {
        var seen = new AtomicReference<String>("");
        var here = new CompletableFuture<Presence.Participation>();
        here.complete(owner.presence()
                .enter(
                        group.view,
                        () -> seen.set(here.join().others().members() + " "
                                + here.join()
                                        .presentation()
                                        .map(Presence.Presentation::presenter)
                                        .orElse("nobody"))));
        String editor = CallerKind.EDITOR.title();
        Presence.Participation there = onSecond(CallerKind.EDITOR).presence().enter(group.view, () -> {});
        waitFor("the editor to come", () -> seen.get().equals("[" + editor + "] nobody"));

        var slide =
                new Presence.Slide(Tables.figureOf(group.dataset), OptionalInt.of(1), Map.of("TAB", List.of("limits")));
        there.present(slide);
        waitFor("the presentation", () -> seen.get().equals("[" + editor + "] " + editor));
        assertThat(here.join().presentation().flatMap(Presence.Presentation::slide))
                .contains(slide);

        second.close();
        waitFor("the editor to go", () -> seen.get().equals("[] nobody"));
    }

    @Test
    void aServerThatLostItsConnectionCatchesUp() {
        var woken = new Semaphore(0);
        onSecond(CallerKind.GUEST).onChange(Set::of, woken::release);
        onSecond(CallerKind.EDITOR).presence().enter(group.view, () -> {});
        Presence.Participation here = owner.presence().enter(group.view, () -> {});

        // No notice is sent of either change, as none would arrive while the connection is down.
        JdbcClient sql = RawSql.on(group.storage.database());
        sql.sql("delete from share_link").update();
        sql.sql("delete from open_page where account_id = ?")
                .param(group.id(CallerKind.EDITOR))
                .update();
        RawSql.cutListener(second.database());

        waitFor("its pages to be woken", woken::tryAcquire);
        waitFor("its pages to be back", () -> here.others().members().size() == 1);
        var wakes = new Wakes(second);
        wakes.watch("view", owner.topicsOfFigure(List.of(group.view)));
        assertThat(wakes.by(group.storage, () -> owner.comments().add(group.view, 1, List.of(), "Back?")))
                .containsExactly("view");
    }

    @Test
    void aBackupIsAnsweredByOneOfThem() throws IOException {
        List.of(group.storage, second).forEach(Storage::startBackgroundTasks);
        ScannedUpload underWay = Tables.arrive(owner, group.project, "slow.csv", Tables.SMALL);
        assertThat(Backup.write(group.settings, folder.resolve("backup.zip")).uploads())
                .isEqualTo(1);
        assertThat(owner.uploads().add(underWay, underWay.runs(), group.project).datasets())
                .hasSize(1);
    }
}
