package org.isopleth.web.site;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/** Prepares parts of a page while the server waits for its first visitor, so that they do not delay its start. */
final class WhenReady {
    private WhenReady() {}

    /** Returns a value that is made once: on another thread when the server becomes ready, or else on its first use. */
    static <T> Supplier<T> make(ConfigurableApplicationContext server, Supplier<T> maker) {
        Supplier<T> once = SingletonSupplier.of(maker);
        server.addApplicationListener(
                (ApplicationListener<ApplicationReadyEvent>) ready -> CompletableFuture.supplyAsync(once));
        return once;
    }
}
