package org.isopleth.web.explorer.state;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.spec.FigureSpec;

/** The specs that one tab has shown, for undo and redo. */
public final class UndoHistory {
    private static final int MAX_STEPS = 200;

    private final List<FigureSpec> steps = new ArrayList<>();
    private int current = -1;

    /** Records a spec. Any but the current one is a new step, and clears what could be redone. */
    public void add(FigureSpec spec) {
        if (current >= 0 && steps.get(current).equals(spec)) {
            return;
        }
        steps.subList(current + 1, steps.size()).clear();
        steps.add(spec);
        if (steps.size() > MAX_STEPS) {
            steps.remove(0);
        }
        current = steps.size() - 1;
    }

    /** Returns whether there is a step to undo (−1) or to redo (1). */
    public boolean canMove(int direction) {
        return current + direction >= 0 && current + direction < steps.size();
    }

    public FigureSpec move(int direction) {
        current += direction;
        return steps.get(current);
    }
}
