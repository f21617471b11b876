package org.isopleth.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.WorkPool;
import org.isopleth.library.Engine;
import org.isopleth.library.Refusal;
import org.isopleth.library.Storage;
import org.isopleth.library.Subscription;
import org.isopleth.library.Visitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassroomTest {
    private final Classroom classroom = new Classroom();

    @AfterEach
    void close() {
        classroom.close();
    }

    @Test
    void aFullRoomRefusesUntilSomeoneLeaves() {
        List<Subscription> seats =
                Stream.generate(classroom::takeSeat).limit(Classroom.SEATS).toList();
        assertThatThrownBy(classroom::takeSeat).hasMessageContaining("The lab is full");
        seats.get(0).end();
        classroom.takeSeat();
        assertThatThrownBy(classroom::takeSeat).isInstanceOf(Refusal.class);
    }

    @Test
    void aMembersWorkIsDoneWhileEveryStudentsIsStuck(@TempDir Path data) throws Exception {
        try (Storage storage = Storage.open(Engine.H2.settings(data));
                var members = new WorkPool(1)) {
            var session = new AnalysisSession(members, classroom);
            var gate = new CompletableFuture<Void>();
            IntStream.range(0, 1000)
                    .forEach(task ->
                            session.background(storage.as(Visitor.STRANGER)).execute(gate::join));
            try {
                assertThat(CompletableFuture.supplyAsync(() -> "done", session.background(storage.as(Visitor.LOCAL)))
                                .get(1, TimeUnit.MINUTES))
                        .isEqualTo("done");
            } finally {
                gate.complete(null);
            }
        }
    }
}
