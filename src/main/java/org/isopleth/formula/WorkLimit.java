package org.isopleth.formula;

import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;

/**
 * Counts the operations spent on one block of rows, and refuses a formula that needs too many. Each block has its own
 * share of the whole, so a refusal comes early and does not depend on the threads.
 */
final class WorkLimit {
    /** This takes one processor up to about a minute. */
    private static final long IN_ALL = 20_000_000_000L;

    private static final long LEAST_PER_ROW = 20_000;
    private static final long MOST_PER_ROW = 5_000_000;
    private static final long AT_ONE_POINT = 500_000;
    private static final long BETWEEN_CHECKS = 10_000_000;

    private final long allowed;
    private long spent;
    private long nextCheck = BETWEEN_CHECKS;

    /** The error for a formula that needs too many operations. */
    static final class Exceeded extends BadInputException {
        private static final long serialVersionUID = 1;

        Exceeded() {
            super("The formula takes too long to compute for so many rows. An integral is slow if it is inside"
                    + " another, diverges or oscillates. Simplify the formula, or thin the run");
        }
    }

    private WorkLimit(long allowed) {
        this.allowed = allowed;
    }

    static WorkLimit ofBlock(int rowsInBlock, int rowsInAll) {
        return new WorkLimit(rowsInBlock * Math.max(LEAST_PER_ROW, Math.min(MOST_PER_ROW, IN_ALL / rowsInAll)));
    }

    /** Returns the limit for a single value, of which a caller may ask for a whole grid. */
    static WorkLimit ofOnePoint() {
        ParallelTasks.stopIfCancelled();
        return new WorkLimit(AT_ONE_POINT);
    }

    void spend(long operations) {
        spent += operations;
        if (spent > allowed) {
            throw new Exceeded();
        }
        if (spent > nextCheck) {
            nextCheck = spent + BETWEEN_CHECKS;
            ParallelTasks.stopIfCancelled();
        }
    }
}
