package org.isopleth.server;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;

/**
 * The parts of Spring Boot that a server uses. Spring would otherwise examine some 300 automatic configurations at
 * each start, and set up many that nothing calls.
 */
enum SpringParts {
    PAGES_AND_API(Patterns.PAGES_AND_API),
    WITH_MONITORING(Patterns.PAGES_AND_API + "|" + Patterns.MONITORING);

    private final Pattern needed;

    /** Each pattern matches the names of configuration classes. */
    private static final class Patterns {
        static final String PAGES_AND_API = "com\\.vaadin\\..*"
                + "|.*\\.SpringDoc(Configuration|ConfigProperties|WebMvcConfiguration|SecurityConfiguration)"
                + "|org\\.springframework\\.boot\\.autoconfigure\\.(context|jackson|ssl|security\\.servlet"
                + "|web\\.embedded|web\\.servlet|websocket\\.servlet)\\..*"
                + "|.*\\.HttpMessageConvertersAutoConfiguration";
        static final String MONITORING = ".*\\.(Endpoint|JacksonEndpoint|WebEndpoint|HealthContributor|HealthEndpoint"
                + "|ManagementContext|ServletManagementContext|Metrics|MetricsEndpoint|CompositeMeterRegistry"
                + "|JvmMetrics|SystemMetrics|TomcatMetrics|StartupTimeMetricsListener|PrometheusMetricsExport"
                + "|TaskExecution|TaskExecutorMetrics|Observation|WebMvcObservation"
                + "|ApplicationAvailability|AvailabilityProbes)AutoConfiguration";
    }

    SpringParts(String needed) {
        this.needed = Pattern.compile(needed);
    }

    /** Returns an application that has only these parts, and these default properties. */
    SpringApplication newApplication(Map<String, Object> defaults) {
        // That thread would load classes for parts that are left out, on a core that opening the storage needs.
        System.setProperty("spring.backgroundpreinitializer.ignore", "true");
        Map<String, Object> properties = new HashMap<>(defaults);
        properties.put(
                "spring.autoconfigure.exclude",
                ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                        .filter(name -> !needed.matcher(name).matches())
                        .collect(Collectors.joining(",")));
        var application = new SpringApplication(Server.class);
        application.setDefaultProperties(properties);
        return application;
    }
}
