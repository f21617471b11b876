package org.isopleth.web.explorer.panes;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.progressbar.ProgressBar;
import java.time.Duration;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.web.explorer.state.RenderCycle;
import org.junit.jupiter.api.Test;

class TestProgressTest {
    private final ProgressBar bar = new ProgressBar();

    /** Makes each change at once. */
    private static final class DirectChannel implements RenderCycle.Channel {
        @Override
        public void push(Runnable change) {
            change.run();
        }

        @Override
        public void pushAfter(long milliseconds, Runnable change) {
            change.run();
        }

        @Override
        public void flush() {
            // Nothing waits.
        }
    }

    @Test
    void slowTestsShowTheOutcomeAndTheirCount() {
        var progress = new TestProgress(bar, Duration.ZERO);
        Runnable count = progress.counter(3, Outcome.NOT_CONVERGED, new DirectChannel());

        count.run();
        count.run();
        assertThat(progress.root().isVisible()).isTrue();
        assertThat(progress.root().getElement().getTextRecursively())
                .contains("not converged", "Tested 2 of 3 parameters");
        assertThat(bar.getValue() / bar.getMax()).isEqualTo(2.0 / 3);

        count.run();
        assertThat(progress.root().getElement().getTextRecursively()).endsWith("Working out the reasons");
    }

    @Test
    void quickTestsShowNothing() {
        var progress = new TestProgress(bar, Duration.ofDays(1));
        Runnable count = progress.counter(2, Outcome.CONVERGED, new DirectChannel());

        count.run();
        count.run();
        assertThat(progress.root().isVisible()).isFalse();
    }
}
