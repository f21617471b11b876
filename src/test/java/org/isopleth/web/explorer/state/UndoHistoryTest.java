package org.isopleth.web.explorer.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isopleth.spec.FigureSpec;
import org.junit.jupiter.api.Test;

class UndoHistoryTest {
    private static FigureSpec spec(String source) {
        return FigureSpec.of(List.of(source));
    }

    @Test
    void showingAnUndoneStepKeepsRedoButAnEditEndsIt() {
        var history = new UndoHistory();
        List.of("a", "b", "b", "c").forEach(source -> history.add(spec(source)));
        history.add(history.move(-1));
        assertThat(history.move(-1)).isEqualTo(spec("a"));
        assertThat(history.canMove(-1)).isFalse();
        assertThat(history.move(1)).isEqualTo(spec("b"));
        assertThat(history.canMove(1)).isTrue();

        history.add(spec("d"));
        assertThat(history.canMove(1)).isFalse();
        assertThat(history.move(-1)).isEqualTo(spec("b"));
    }
}
