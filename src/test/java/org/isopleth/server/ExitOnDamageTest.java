package org.isopleth.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.ParallelTasks;
import org.isopleth.work.HeapRelief;
import org.isopleth.work.HeapShare;
import org.isopleth.work.WorkPool;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case runs in a small Java of its own, since it fills the heap or ends the process. */
class ExitOnDamageTest {
    @ParameterizedTest
    @CsvSource({
        "thread fills the heap, 3, so it is stopping",
        "poller fails, 3, so it is stopping",
        "class fails to start, 3, so it is stopping",
        "other thread fails, 0, still running",
        "job fills the heap slowly, 0, was nearly full"
    })
    void theProcessEndsOnlyIfItIsDamaged(String event, int status, String output) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseG1GC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Subject.class.getName(),
                        event)
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(output);
        assertThat(process.waitFor()).isEqualTo(status);
    }

    static final class Subject {
        private static final List<byte[]> KEPT = new LinkedList<>();

        public static void main(String[] args) throws InterruptedException {
            ExitOnDamage.install();
            switch (args[0]) {
                case "thread fills the heap" ->
                    inThread("any", () -> {
                        while (KEPT.add(new byte[4096])) {
                            Thread.onSpinWait();
                        }
                    });
                case "poller fails" ->
                    inThread("http-nio-8080-Poller", () -> List.of().get(0));
                case "other thread fails" -> inThread("any", () -> List.of().get(0));
                case "class fails to start" -> {
                    BackgroundThreads.runLogged(TooLarge::new);
                    BackgroundThreads.runLogged(TooLarge::new);
                }
                default -> fillSlowlyInAJob();
            }
            System.out.println("still running");
        }

        private static void inThread(String name, Runnable work) throws InterruptedException {
            var thread = new Thread(work, name);
            thread.start();
            thread.join();
        }

        /** The job reports none of its memory, so only the watcher can stop it. */
        private static void fillSlowlyInAJob() {
            var pool = new WorkPool(1);
            var heap = new HeapShare(Runtime.getRuntime().maxMemory(), 1, bytes -> {});
            HeapWatcher.start(new HeapRelief(heap, pool, () -> 0, HeapWatcher::liveBytes));
            Runnable fill = () -> {
                List<byte[]> kept = new LinkedList<>();
                while (kept.add(new byte[30_000])) {
                    ParallelTasks.stopIfCancelled();
                    boolean isNearlyFull = kept.size() * 30_000L > 0.7 * heap.heapBytes();
                    LockSupport.parkNanos(isNearlyFull ? 5_000_000 : 0);
                }
            };
            System.out.println(CompletableFuture.runAsync(fill, pool.newJob("owner"))
                    .handle((result, failure) -> failure)
                    .join());
        }
    }

    private static final class TooLarge {
        static final byte[] TABLE = new byte[1 << 30];
    }
}
