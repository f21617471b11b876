package org.isopleth.server;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.isopleth.workspace.Storage;
import org.isopleth.workspace.model.RefusedException;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What Actuator says of the library, beside its own figures on requests and memory. */
@Configuration(proxyBeanMethods = false)
class Monitoring {

    /** A full disk is no cause for a restart, since all that is stored can still be read. */
    @Bean
    HealthIndicator database(Storage storage) {
        return () -> {
            try {
                storage.statistics();
                return Health.up().build();
            } catch (RefusedException unreachable) {
                return Health.down().build();
            }
        };
    }

    @Bean
    MeterBinder census(Storage storage) {
        return meters -> {
            Gauge.builder("isopleth.datasets", () -> storage.statistics().datasets())
                    .register(meters);
            Gauge.builder("isopleth.views", () -> storage.statistics().views()).register(meters);
            Gauge.builder("isopleth.stored.bytes", () -> storage.statistics().storedBytes())
                    .register(meters);
            Gauge.builder("isopleth.free.bytes", () -> storage.statistics().freeBytes())
                    .register(meters);
        };
    }
}
