package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.html.H2;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.isopleth.workspace.model.StorageSettings;
import org.junit.jupiter.api.Assumptions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The databases that the storage tests run on. PostgreSQL is one of them if ISOPLETH_TEST_DATABASE_URL names one. */
public enum DatabaseEngine {
    H2,
    POSTGRESQL;

    private static final String URL = System.getenv("ISOPLETH_TEST_DATABASE_URL");

    /** Held, since a logger forgets its level once nothing refers to it. */
    private static final List<Logger> TALKATIVE =
            List.of(Logger.getLogger("org.flywaydb"), Logger.getLogger("com.zaxxer"));

    static {
        TALKATIVE.forEach(logger -> logger.setLevel(Level.WARNING));
    }

    public static List<DatabaseEngine> available() {
        return URL == null ? List.of(H2) : List.of(values());
    }

    /** Skips a test that needs PostgreSQL if there is none, or fails it if {@code CI=true}. */
    public static void requirePostgres() {
        if (URL == null) {
            String reason = "Skipped a test of several servers, because ISOPLETH_TEST_DATABASE_URL names no PostgreSQL";
            assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
            System.out.println(reason);
            Assumptions.abort(reason);
        }
    }

    /** For an empty database. */
    public StorageSettings settings(Path data, Path... chains) {
        return new StorageSettings(
                data,
                List.of(chains),
                this == H2 ? Optional.empty() : Optional.of(newSchema()),
                StorageSettings.DEFAULT_QUOTA,
                StorageSettings.DEFAULT_RESERVE);
    }

    private static StorageSettings.Postgres newSchema() {
        String schema = "test_" + UUID.randomUUID().toString().replace("-", "");
        JdbcClient jdbc = JdbcClient.create(new DriverManagerDataSource(URL));
        jdbc.sql("create schema " + schema).update();
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> jdbc.sql("drop schema " + schema + " cascade").update()));
        return new StorageSettings.Postgres(URL + (URL.contains("?") ? "&" : "?") + "currentSchema=" + schema, "", "");
    }
}
