package org.isopleth.web.lab;

import com.vaadin.flow.component.UI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.isopleth.lessons.ControlValues;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.LessonContext;
import org.isopleth.lessons.LessonResult;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.SvgImage;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.work.ResultCache;
import org.isopleth.work.WorkPool;

/**
 * Draws a lesson off the page's thread, one task at a time. A slider that moves meanwhile does not cancel the task, or
 * a drag would never be drawn: the latest value is drawn next, and those between are skipped.
 */
final class LessonRenderer {
    /** For a figure that fills in step by step: how long one task goes on taking steps, and the time between pictures. */
    private static final Duration TIME_SLICE = Duration.ofMillis(10);

    private static final Duration BETWEEN_PICTURES = Duration.ofMillis(500);

    private final Lesson lesson;
    private final ResultCache cache;
    private final WorkPool.Job job;
    private final Supplier<WorkPool.Job> newSlowJob;
    private final Consumer<Drawn> shown;
    private final BiConsumer<ControlValues, String> failed;
    private final UI ui = UI.getCurrent();

    // Use these three fields only while the session is locked.
    private Optional<ControlValues> waiting = Optional.empty();
    private boolean busy;
    private WorkPool.Job slowJob;

    /**
     * A lesson's result with its pictures.
     *
     * @param last false while the figure is still filling in
     */
    record Drawn(
            ControlValues values, LessonResult result, List<SvgImage> contents, List<SvgImage> frames, boolean last) {
        static Drawn of(ControlValues values, LessonResult result, boolean last) {
            return new Drawn(
                    values,
                    result,
                    result.panels().stream()
                            .map(panel -> SvgImage.of(panel.plot().contents()))
                            .toList(),
                    result.panels().stream()
                            .map(panel -> SvgImage.of(panel.plot().frame()))
                            .toList(),
                    last);
        }
    }

    LessonRenderer(
            Lesson lesson,
            PageContext context,
            AnalysisSession session,
            Consumer<Drawn> shown,
            BiConsumer<ControlValues, String> failed) {
        this.lesson = lesson;
        this.shown = shown;
        this.failed = failed;
        cache = context.workspace().lab().cache();
        WorkPool pool = session.poolFor(context.workspace());
        job = pool.newJob(session);
        // All figures that fill in share one place in the queue, so a slider waits for one short step, however many are
        // running.
        newSlowJob = () -> pool.newJob(LessonRenderer.class);
        slowJob = newSlowJob.get();
    }

    void show(ControlValues values) {
        slowJob.cancel();
        waiting = Optional.of(values);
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
        waiting.ifPresent(values -> job.execute(() -> draw(new LessonContext(values, cache))));
        waiting = Optional.empty();
    }

    private void draw(LessonContext context) {
        try {
            Optional<Lesson.ProgressiveWork> progressiveWork = lesson.progressiveWork(context);
            Drawn drawn = Drawn.of(
                    context.values(),
                    progressiveWork.map(Lesson.ProgressiveWork::soFar).orElseGet(() -> lesson.show(context)),
                    progressiveWork.isEmpty());
            push(job, () -> {
                shown.accept(drawn);
                if (waiting.isEmpty() && progressiveWork.isPresent()) {
                    WorkPool.Job steps = newSlowJob.get();
                    slowJob = steps;
                    steps.execute(new ProgressiveStep(progressiveWork.get(), context.values(), steps));
                }
                startNext();
            });
        } catch (RuntimeException | OutOfMemoryError fault) {
            String message = FailureMessages.describe(fault);
            push(job, () -> {
                failed.accept(context.values(), message);
                startNext();
            });
        }
    }

    /** Runs the steps of a figure that fills in for one time slice, and then queues itself again. */
    private final class ProgressiveStep implements Runnable {
        private final Lesson.ProgressiveWork progressiveWork;
        private final ControlValues values;
        private final WorkPool.Job steps;
        private long lastDrawn = System.nanoTime();
        private int finishedThen;

        ProgressiveStep(Lesson.ProgressiveWork progressiveWork, ControlValues values, WorkPool.Job steps) {
            this.progressiveWork = progressiveWork;
            this.values = values;
            this.steps = steps;
        }

        @Override
        public void run() {
            try {
                long start = System.nanoTime();
                boolean more = progressiveWork.step();
                while (more && System.nanoTime() - start < TIME_SLICE.toNanos()) {
                    more = progressiveWork.step();
                }
                if (!more
                        || (progressiveWork.finished() > finishedThen
                                && start - lastDrawn > BETWEEN_PICTURES.toNanos())) {
                    Drawn drawn = Drawn.of(values, progressiveWork.soFar(), !more);
                    push(steps, () -> shown.accept(drawn));
                    lastDrawn = start;
                    finishedThen = progressiveWork.finished();
                }
                if (more) {
                    steps.execute(this);
                }
            } catch (RuntimeException | OutOfMemoryError fault) {
                String message = FailureMessages.describe(fault);
                push(steps, () -> failed.accept(values, message));
            }
        }
    }

    private void push(WorkPool.Job owner, Runnable change) {
        UiUpdates.apply(ui, () -> {
            if (!owner.isCancelled()) {
                change.run();
            }
        });
    }
}
