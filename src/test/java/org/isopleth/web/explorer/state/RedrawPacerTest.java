package org.isopleth.web.explorer.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RedrawPacerTest {
    @Test
    void onlyTheReceiptForTheLastDrawingLetsTheNextStart() {
        List<Runnable> receipts = new ArrayList<>();
        var started = new AtomicInteger();
        var pacer = new RedrawPacer(receipts::add, started::incrementAndGet);
        assertThat(pacer.isAwaitingBrowser()).isFalse();

        pacer.sent(); // The receipt for this one is lost.
        pacer.sent();
        pacer.sent();
        receipts.get(1).run();
        assertThat(pacer.isAwaitingBrowser()).isTrue();
        assertThat(started).hasValue(0);

        receipts.get(2).run();
        assertThat(pacer.isAwaitingBrowser()).isFalse();
        assertThat(started).hasValue(1);
    }
}
