package org.isopleth.web.explorer.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.session.EnlargedPanel;

/** The specs that one tab has shown, for undo and redo. */
public final class UndoHistory {
    private static final int MAX_STEPS = 200;

    private final List<Step> steps = new ArrayList<>();
    private int current = -1;

    /** How to undo and redo what a step did outside the figure. */
    public record Effect(Runnable undo, Runnable redo) {
        public static final Effect NONE = new Effect(() -> {}, () -> {});
    }

    private record Step(FigureSpec spec, Effect effect, Optional<EnlargedPanel> enlarged) {}

    /** Records a spec. Any but the current one is a new step, and clears what could be redone. */
    public void add(FigureSpec spec, Effect effect) {
        if (current >= 0 && steps.get(current).spec().equals(spec)) {
            return;
        }
        steps.subList(current + 1, steps.size()).clear();
        steps.add(new Step(spec, effect, Optional.empty()));
        if (steps.size() > MAX_STEPS) {
            steps.remove(0);
        }
        current = steps.size() - 1;
    }

    /**
     * Follows the browser to a spec, as after Back or Forward. That is no new step: it moves to the nearest one with
     * this spec, or the earlier of two. An unknown spec starts a new history, since it could lie on either side.
     */
    public void jumpTo(FigureSpec spec) {
        IntStream.range(0, steps.size())
                .filter(index -> steps.get(index).spec().equals(spec))
                .boxed()
                .min(Comparator.<Integer>comparingInt(index -> Math.abs(index - current))
                        .thenComparing(index -> index))
                .ifPresentOrElse(this::moveTo, () -> {
                    steps.clear();
                    current = -1;
                    add(spec, Effect.NONE);
                });
    }

    /** Records where the current spec came from, if it is an enlarged panel. */
    public void setEnlarged(Optional<EnlargedPanel> enlarged) {
        Step step = steps.get(current);
        steps.set(current, new Step(step.spec(), step.effect(), enlarged));
    }

    public Optional<EnlargedPanel> enlarged() {
        return steps.get(current).enlarged();
    }

    /** Returns whether there is a step to undo (−1) or to redo (1). */
    public boolean canMove(int direction) {
        return current + direction >= 0 && current + direction < steps.size();
    }

    public FigureSpec move(int direction) {
        moveTo(current + direction);
        return steps.get(current).spec();
    }

    private void moveTo(int index) {
        while (current > index) {
            steps.get(current--).effect().undo().run();
        }
        while (current < index) {
            steps.get(++current).effect().redo().run();
        }
    }
}
