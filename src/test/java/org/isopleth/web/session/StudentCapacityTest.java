package org.isopleth.web.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.DatabaseEngine;
import org.isopleth.workspace.Storage;
import org.isopleth.workspace.TestStorage;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Subscription;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudentCapacityTest {
    private final StudentCapacity students = new StudentCapacity();

    @AfterEach
    void close() {
        students.close();
    }

    @Test
    void aFullRoomRefusesUntilSomeoneLeaves() {
        List<Subscription> seats =
                Stream.generate(students::takeSeat).limit(StudentCapacity.SEATS).toList();
        assertThatThrownBy(students::takeSeat).hasMessageContaining("The lab is full");
        seats.get(0).end();
        students.takeSeat();
        assertThatThrownBy(students::takeSeat).isInstanceOf(RefusedException.class);
    }

    @Test
    void aMembersWorkIsDoneWhileEveryStudentsIsStuck(@TempDir Path data) throws Exception {
        try (Storage storage = TestStorage.open(DatabaseEngine.H2.settings(data));
                var members = new WorkPool(1)) {
            var session = new AnalysisSession(members, students);
            var gate = new CompletableFuture<Void>();
            IntStream.range(0, 1000)
                    .forEach(task ->
                            session.background(storage.as(Caller.ANONYMOUS)).execute(gate::join));
            try {
                assertThat(CompletableFuture.supplyAsync(() -> "done", session.background(storage.as(Caller.LOCAL)))
                                .get(1, TimeUnit.MINUTES))
                        .isEqualTo("done");
            } finally {
                gate.complete(null);
            }
        }
    }
}
