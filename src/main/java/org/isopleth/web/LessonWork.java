package org.isopleth.web;

import com.vaadin.flow.component.UI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isopleth.analysis.ResultCache;
import org.isopleth.analysis.WorkPool;
import org.isopleth.lessons.Desk;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.Outcome;
import org.isopleth.lessons.Positions;

/**
 * Draws a lesson off the page's thread, with one task at a time. A slider that moves meanwhile does not cancel it, or a
 * drag would never be drawn: the latest position is drawn next, and those between are skipped.
 */
final class LessonWork {
    /** Of a sequel: the work between turns, and the time between pictures. */
    private static final Duration TURN = Duration.ofMillis(10);

    private static final Duration BETWEEN_PICTURES = Duration.ofMillis(500);

    private final Lesson lesson;
    private final ResultCache cache;
    private final WorkPool.Job job;
    private final Supplier<WorkPool.Job> newSlowJob;
    private final Consumer<Drawn> shown;
    private final BiConsumer<Positions, String> failed;
    private final UI ui = UI.getCurrent();

    // Touched only under the session's lock.
    private Optional<Positions> waiting = Optional.empty();
    private boolean busy;
    private WorkPool.Job slowJob;

    /** @param last false while the figure is still filling in */
    record Drawn(Positions positions, Outcome outcome, List<Picture> contents, List<Picture> frames, boolean last) {
        static Drawn of(Positions positions, Outcome outcome, boolean last) {
            return new Drawn(
                    positions,
                    outcome,
                    outcome.panels().stream()
                            .map(panel -> Picture.of(panel.plot().contents()))
                            .toList(),
                    outcome.panels().stream()
                            .map(panel -> Picture.of(panel.plot().frame()))
                            .toList(),
                    last);
        }
    }

    LessonWork(
            Lesson lesson,
            Visit visit,
            AnalysisSession session,
            Consumer<Drawn> shown,
            BiConsumer<Positions, String> failed) {
        this.lesson = lesson;
        this.shown = shown;
        this.failed = failed;
        cache = visit.library().lab().cache();
        WorkPool pool = session.poolFor(visit.library());
        job = pool.newJob(session);
        // All sequels share one turn, so that a slider waits for one short step, however many are running.
        newSlowJob = () -> pool.newJob(LessonWork.class);
        slowJob = newSlowJob.get();
    }

    void show(Positions positions) {
        slowJob.cancel();
        waiting = Optional.of(positions);
        if (!busy) {
            startNext();
        }
    }

    void close() {
        job.cancel();
        slowJob.cancel();
    }

    private void startNext() {
        busy = waiting.isPresent();
        waiting.ifPresent(positions -> job.execute(() -> draw(new Desk(positions, cache))));
        waiting = Optional.empty();
    }

    private void draw(Desk desk) {
        try {
            Optional<Lesson.Sequel> sequel = lesson.sequel(desk);
            Drawn drawn = Drawn.of(
                    desk.positions(),
                    sequel.map(Lesson.Sequel::soFar).orElseGet(() -> lesson.show(desk)),
                    sequel.isEmpty());
            push(job, () -> {
                shown.accept(drawn);
                if (waiting.isEmpty() && sequel.isPresent()) {
                    WorkPool.Job steps = newSlowJob.get();
                    slowJob = steps;
                    steps.execute(new Filling(sequel.get(), desk.positions(), steps));
                }
                startNext();
            });
        } catch (RuntimeException | OutOfMemoryError fault) {
            String message = Faults.describe(fault);
            push(job, () -> {
                failed.accept(desk.positions(), message);
                startNext();
            });
        }
    }

    /** One turn of a sequel, which queues its own next. */
    private final class Filling implements Runnable {
        private final Lesson.Sequel sequel;
        private final Positions positions;
        private final WorkPool.Job steps;
        private long lastDrawn = System.nanoTime();
        private int finishedThen;

        Filling(Lesson.Sequel sequel, Positions positions, WorkPool.Job steps) {
            this.sequel = sequel;
            this.positions = positions;
            this.steps = steps;
        }

        @Override
        public void run() {
            try {
                long start = System.nanoTime();
                boolean more = sequel.step();
                while (more && System.nanoTime() - start < TURN.toNanos()) {
                    more = sequel.step();
                }
                if (!more || (sequel.finished() > finishedThen && start - lastDrawn > BETWEEN_PICTURES.toNanos())) {
                    Drawn drawn = Drawn.of(positions, sequel.soFar(), !more);
                    push(steps, () -> shown.accept(drawn));
                    lastDrawn = start;
                    finishedThen = sequel.finished();
                }
                if (more) {
                    steps.execute(this);
                }
            } catch (RuntimeException | OutOfMemoryError fault) {
                String message = Faults.describe(fault);
                push(steps, () -> failed.accept(positions, message));
            }
        }
    }

    private void push(WorkPool.Job owner, Runnable change) {
        Pushes.to(ui, () -> {
            if (!owner.isCancelled()) {
                change.run();
            }
        });
    }
}
