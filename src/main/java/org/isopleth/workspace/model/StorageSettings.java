package org.isopleth.workspace.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The settings for where a server stores things, and how much.
 *
 * @param chains folders whose runs can be watched with no upload; they are only read
 * @param postgres empty for H2, in the data folder
 * @param quota the bytes that an account may store, unless it has a quota of its own
 * @param reserve the bytes of the disk that are kept free, so that the database can always finish a transaction
 */
public record StorageSettings(Path data, List<Path> chains, Optional<Postgres> postgres, long quota, long reserve) {
    public static final long DEFAULT_QUOTA = 20L << 30;
    public static final long DEFAULT_RESERVE = 128L << 20;

    /** The connection settings for PostgreSQL. */
    public record Postgres(String url, String user, String password) {
        /** Leaves out the password, and the URL, which may hold it too. */
        @Override
        public String toString() {
            return "PostgreSQL";
        }
    }

    public StorageSettings {
        data = data.toAbsolutePath().normalize();
    }
}
