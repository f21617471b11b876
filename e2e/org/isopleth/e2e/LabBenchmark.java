package org.isopleth.e2e;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.LessonControl;
import org.isopleth.lessons.Lessons;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.DatabaseEngine;
import org.isopleth.workspace.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Prints how long a slider takes to redraw, and what a busy class costs others. It is run by name, and asserts no time. */
@Timeout(value = 1, unit = TimeUnit.HOURS)
class LabBenchmark extends BrowserCase {
    private static final int MOVES = 8;
    private static final int STUDENTS = 40;

    /** This script times a slider, from its event to the frame that has the new pictures and numbers. */
    private static final String TIMED_MOVE = """
            async (input, stop) => {
              const lesson = input.closest('.lesson');
              const before = lesson.dataset.shown;
              const start = performance.now();
              input.value = stop;
              input.dispatchEvent(new Event('input', { bubbles: true }));
              await new Promise((answer) => new MutationObserver(() => lesson.dataset.shown !== before && answer())
                .observe(lesson, { attributes: true }));
              await new Promise(requestAnimationFrame);
              await Promise.all([...lesson.querySelectorAll('iso-sketch img')].map((image) => image.decode().catch(() => {})));
              await new Promise(requestAnimationFrame);
              return performance.now() - start;
            }""";

    private int seed = 100;

    @Test
    void measure() throws Exception {
        var group = new Group(DatabaseEngine.H2.settings(files.resolve("data")));
        String token = group.as(CallerKind.OWNER).ownAccount().newToken("Benchmark");
        group.close();
        Jar.Server host = new Jar(files.resolve("host"))
                .withUsualOptions()
                .withStorage(group.settings)
                .serve("--port", "0");
        var tab = new Tab(newSession(), host.address(), browserErrors);
        Lessons.ALL.forEach(lesson -> sweep(tab, host, lesson)); // Warms the server up.
        for (Lesson lesson : Lessons.ALL) {
            Timings.print("A slider in " + lesson.id(), sweep(tab, host, lesson));
        }
        var researcher = new Api(host.address(), token);
        drawFigures(researcher);
        Timings.print("A researcher's triangle plot, alone", drawFigures(researcher));
        for (int student = 0; student < STUDENTS; student++) {
            var busy = new Tab(newSession(), host.address(), browserErrors);
            busy.open(host.address() + "/lab?lesson=bench&target=2d-flat&repeats=100&seed=" + seed++);
            busy.page.locator(".lesson[data-state=filling]").waitFor();
        }
        Timings.print("The same, while " + STUDENTS + " students each run a 2D bench", drawFigures(researcher));
        Timings.print("A student's slider in density, meanwhile", sweep(tab, host, Lessons.ALL.get(0)));
        assertNoExceptionsInLog(host);
        host.kill();
    }

    /** Times each slider over its whole length. Each gets a new seed, so that no result is cached. */
    private List<Double> sweep(Tab tab, Jar.Server host, Lesson lesson) {
        List<Double> times = new ArrayList<>();
        for (LessonControl control : lesson.controls()) {
            if (control instanceof LessonControl.Slider slider) {
                tab.open(host.address() + "/lab?lesson=" + lesson.id() + "&seed=" + seed++
                        + (control.key().equals("reach") ? "&sampler=nested" : ""));
                tab.page.locator(".lesson[data-shown]").waitFor();
                IntStream.range(0, MOVES)
                        .map(move -> move * (slider.stops().size() - 1) / (MOVES - 1))
                        .distinct()
                        .filter(stop -> slider.stops().get(stop) != slider.start())
                        .forEach(stop -> times.add(((Number) tab.page
                                        .locator("[data-control=" + control.key() + "] input")
                                        .evaluate(TIMED_MOVE, stop))
                                .doubleValue()));
            }
        }
        return times;
    }

    /** Times some figures. Each has a different burn-in, so that no result is cached. */
    private List<Double> drawFigures(Api api) {
        List<Double> times = new ArrayList<>();
        for (int figure = 0; figure < MOVES; figure++) {
            FigureSpec spec = FigureSpec.of(List.of("example:cosmology"))
                    .withParameters(List.of("omegam", "sigma8", "H0", "mnu", "S8"))
                    .withSetting("ignore_rows", "0." + seed++);
            long start = System.nanoTime();
            assertEquals(
                    200,
                    api.send("POST", "/api/v1/figures", SpecJson.write(spec, false))
                            .status());
            times.add((System.nanoTime() - start) / 1e6);
        }
        return times;
    }
}
