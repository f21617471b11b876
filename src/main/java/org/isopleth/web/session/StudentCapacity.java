package org.isopleth.web.session;

import jakarta.annotation.PreDestroy;
import java.util.concurrent.Semaphore;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Subscription;

/** Keeps students, who have no account, to a part of the server: so many pages, and half of its cores. */
@org.springframework.stereotype.Component
class StudentCapacity {
    static final int SEATS = 200;

    private final WorkPool pool = new WorkPool(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
    private final Semaphore seats = new Semaphore(SEATS);

    /** Nobody with an account ever waits in it. */
    WorkPool pool() {
        return pool;
    }

    /** For one page, until it ends. */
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
