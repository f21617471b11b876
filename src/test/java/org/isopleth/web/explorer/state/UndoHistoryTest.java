package org.isopleth.web.explorer.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.UndoHistory.Effect;
import org.junit.jupiter.api.Test;

class UndoHistoryTest {
    private static FigureSpec spec(String source) {
        return FigureSpec.of(List.of(source));
    }

    @Test
    void showingAnUndoneStepKeepsRedoButAnEditEndsIt() {
        var history = new UndoHistory();
        List.of("a", "b", "b", "c").forEach(source -> history.add(spec(source), Effect.NONE));
        history.add(history.move(-1), Effect.NONE);
        assertThat(history.move(-1)).isEqualTo(spec("a"));
        assertThat(history.canMove(-1)).isFalse();
        assertThat(history.move(1)).isEqualTo(spec("b"));
        assertThat(history.canMove(1)).isTrue();

        history.add(spec("d"), Effect.NONE);
        assertThat(history.canMove(1)).isFalse();
        assertThat(history.move(-1)).isEqualTo(spec("b"));
    }

    @Test
    void undoAfterBackGoesFurtherBack() {
        var history = new UndoHistory();
        List.of("a", "b", "c", "b", "d").forEach(source -> history.add(spec(source), Effect.NONE));

        history.jumpTo(spec("b"));
        assertThat(history.move(-1)).isEqualTo(spec("c"));
        history.jumpTo(spec("d"));
        assertThat(history.canMove(1)).isFalse();

        history.jumpTo(spec("from before a reload"));
        assertThat(history.canMove(-1)).isFalse();
        assertThat(history.canMove(1)).isFalse();
    }

    @Test
    void theEffectOfAStepFollowsEveryMoveAcrossIt() {
        List<String> done = new ArrayList<>();
        var history = new UndoHistory();
        List.of("a", "b", "c")
                .forEach(source -> history.add(
                        spec(source), new Effect(() -> done.add("undo " + source), () -> done.add("redo " + source))));

        history.jumpTo(spec("a"));
        history.move(1);
        history.add(spec("d"), Effect.NONE);

        assertThat(done).containsExactly("undo c", "undo b", "redo b");
    }
}
