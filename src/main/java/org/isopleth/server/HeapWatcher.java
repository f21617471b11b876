package org.isopleth.server;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.work.HeapRelief;

/** Calls {@link HeapRelief} whenever a garbage collection leaves the heap nearly full, and ends the process if that does not help. */
final class HeapWatcher {
    private static final Duration PAUSE_WHEN_EXHAUSTED = Duration.ofSeconds(1);
    private static final Duration MAX_TIME_EXHAUSTED = Duration.ofSeconds(30);

    private final HeapRelief relief;
    private final Semaphore alarms = new Semaphore(0);
    private final List<String> heapPools = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .map(MemoryPoolMXBean::getName)
            .toList();

    private HeapWatcher(HeapRelief relief) {
        this.relief = relief;
    }

    /** Watches the heap until the process ends. */
    static void start(HeapRelief relief) {
        var watcher = new HeapWatcher(relief);
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            if (collector instanceof NotificationEmitter emitter) {
                emitter.addNotificationListener((note, unused) -> watcher.afterCollection(note), null, null);
            }
        }
        BackgroundThreads.daemons("isopleth-heap").newThread(watcher::run).start();
    }

    /** Collects the garbage, and returns the bytes that are still in use. */
    static long liveBytes() {
        System.gc();
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory();
    }

    private void afterCollection(Notification note) {
        if (note.getUserData() instanceof CompositeData data) {
            GarbageCollectionNotificationInfo collection = GarbageCollectionNotificationInfo.from(data);
            Map<String, MemoryUsage> after = collection.getGcInfo().getMemoryUsageAfterGc();
            long used = after.entrySet().stream()
                    .filter(pool -> heapPools.contains(pool.getKey()))
                    .mapToLong(pool -> pool.getValue().getUsed())
                    .sum();
            // The watcher's own collections must not wake it again.
            if (used > HeapRelief.NEARLY_FULL * Runtime.getRuntime().maxMemory()
                    && !collection.getGcCause().equals("System.gc()")) {
                alarms.release();
            }
        }
    }

    private void run() {
        try {
            while (true) {
                alarms.acquire();
                long start = System.nanoTime();
                while (!tryToRelieve()) {
                    if (System.nanoTime() - start > MAX_TIME_EXHAUSTED.toNanos()) {
                        ExitOnDamage.exit();
                    }
                    Thread.sleep(PAUSE_WHEN_EXHAUSTED.toMillis());
                }
                alarms.drainPermits();
            }
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean tryToRelieve() throws InterruptedException {
        try {
            return relief.relieve();
        } catch (OutOfMemoryError full) {
            return false;
        }
    }
}
