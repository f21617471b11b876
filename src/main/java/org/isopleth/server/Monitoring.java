package org.isopleth.server;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.isopleth.workspace.Storage;
import org.isopleth.workspace.model.RefusedException;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The health check and the metrics that Isopleth adds to Spring's Actuator. */
@Configuration(proxyBeanMethods = false)
class Monitoring {

    /**
     * Reports whether the database answers. A full disk is no reason to restart, since all that is stored can still be
     * read.
     */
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
    MeterBinder storageMetrics(Storage storage) {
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
