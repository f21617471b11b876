package org.isopleth.web.session;

import jakarta.annotation.PreDestroy;
import java.util.concurrent.Semaphore;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Subscription;

/** Limits students, who have no account, to a number of open pages and to half of the server's cores. */
@org.springframework.stereotype.Component
class StudentCapacity {
    static final int SEATS = 200;

    private final WorkPool pool = new WorkPool(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
    private final Semaphore seats = new Semaphore(SEATS);

    /** Returns the students' own thread pool, so that nobody with an account waits behind them. */
    WorkPool pool() {
        return pool;
    }

    /** Reserves a place for one page, until the subscription ends. */
    Subscription takeSeat() {
        if (!seats.tryAcquire()) {
            throw new RefusedException(
                    RefusedException.Kind.FORBIDDEN,
                    "The lab is full: " + SEATS + " pages are open without an account. Try again in a few minutes.");
        }
        return seats::release;
    }

    @PreDestroy
    void close() {
        pool.close();
    }
}
