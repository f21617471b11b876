package org.isopleth.workspace.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.isopleth.core.BadInputException;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.jdbc.core.RowCallbackHandler;

/** Writes and reads all the rows of a database as lines of JSON, which work for both H2 and PostgreSQL. */
public final class TableDump {
    /**
     * The tables that are backed up, with each after those that it refers to. Only those of sign-ins, attempts at
     * passwords and open pages are left out.
     */
    static final List<String> TABLES = List.of(
            "account",
            "project",
            "membership",
            "ticket",
            "api_token",
            "upload",
            "upload_file",
            "saved_view",
            "view_version",
            "paper_content",
            "dataset",
            "pin_use",
            "run_summary",
            "run_limit",
            "share_link",
            "view_comment",
            "switched_off");

    private static final int FORMAT = 1;
    private static final JsonMapper JSON = new JsonMapper();

    private TableDump() {}

    /** Writes a consistent snapshot of the rows. The first line gives the versions of the format and of the schema. */
    public static void write(Database database, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(JSON.createObjectNode().put("format", FORMAT).put("schema", DataFolder.NEWEST_SCHEMA) + "\n");
            database.readSnapshot(() -> {
                for (String table : TABLES) {
                    RowCallbackHandler writeRow = results -> write(table, results, out);
                    database.jdbc().sql("select * from " + table).query(writeRow);
                }
            });
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private static void write(String table, ResultSet results, Writer out) throws SQLException {
        ObjectNode line = JSON.createObjectNode().put("table", table);
        ObjectNode row = line.putObject("row");
        for (Map.Entry<String, Integer> column : typesOf(results).entrySet()) {
            String name = column.getKey();
            if (results.getObject(name) == null) {
                continue;
            }
            switch (column.getValue()) {
                case Types.BOOLEAN, Types.BIT -> row.put(name, results.getBoolean(name));
                case Types.INTEGER, Types.BIGINT -> row.put(name, results.getLong(name));
                case Types.DOUBLE -> row.put(name, results.getDouble(name));
                case Types.BINARY, Types.VARBINARY -> row.put(name, results.getBytes(name));
                case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE ->
                    row.put(name, new ResultRow(results).time(name).toString());
                default -> row.put(name, results.getString(name));
            }
        }
        try {
            out.write(line + "\n");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Map<String, Integer> typesOf(ResultSet results) throws SQLException {
        ResultSetMetaData columns = results.getMetaData();
        Map<String, Integer> types = new LinkedHashMap<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            types.put(columns.getColumnLabel(column).toLowerCase(Locale.ROOT), columns.getColumnType(column));
        }
        return types;
    }

    /** Returns the version of the schema that a dump is for. A dump from a later release is refused. */
    public static int schemaOf(Path file) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            JsonNode head = JSON.readTree(Objects.requireNonNullElse(in.readLine(), "{}"));
            int schema = head.path("schema").asInt();
            if (head.path("format").asInt() != FORMAT || schema < 1 || schema > DataFolder.NEWEST_SCHEMA) {
                throw new BadInputException(
                        "This backup is from a later release of Isopleth. Restore it with that one.");
            }
            return schema;
        }
    }

    /** Returns what each upload should hold. */
    public static List<UploadManifest> uploadsIn(Path file) throws IOException {
        Map<String, Long> sizes = new TreeMap<>();
        Map<String, List<FileChecksum>> files = new HashMap<>();
        forEachRow(file, (table, row) -> {
            if (table.equals("upload")) {
                sizes.put(row.path("id").asText(), row.path("bytes").asLong());
            } else if (table.equals("upload_file")) {
                files.computeIfAbsent(row.path("upload_id").asText(), id -> new ArrayList<>())
                        .add(new FileChecksum(
                                row.path("name").asText(),
                                row.path("bytes").asLong(),
                                row.path("crc").asLong()));
            }
        });
        return sizes.entrySet().stream()
                .map(size -> new UploadManifest(
                        size.getKey(), size.getValue(), files.getOrDefault(size.getKey(), List.of())))
                .toList();
    }

    /** Returns the datasets and views that need each upload, in words, by the upload's id. */
    public static Map<String, Set<String>> usersOfUploadsIn(Path file) throws IOException {
        Map<String, String> views = new HashMap<>();
        Map<String, Set<String>> users = new HashMap<>();
        forEachRow(file, (table, row) -> {
            String name = row.path("name").asText() + (row.has("binned") ? " (in the trash)" : "");
            if (table.equals("saved_view")) {
                views.put(row.path("id").asText(), "the view " + name);
            } else if (table.equals("dataset")) {
                users.computeIfAbsent(row.path("upload").asText(), id -> new TreeSet<>())
                        .add(views.getOrDefault(row.path("view_id").asText(), "the dataset " + name));
            }
        });
        return users;
    }

    /**
     * Loads a dump into a database that has just been given the dump's schema. It replaces the rows that a new database
     * starts with.
     */
    public static void read(Path file, Database database) {
        Map<String, Map<String, Integer>> typesByTable = new HashMap<>();
        ResultSetExtractor<Map<String, Integer>> readTypes = TableDump::typesOf;
        database.runInTransaction(() -> {
            List.of("membership", "project", "account").forEach(table -> database.update("delete from " + table));
            try {
                forEachRow(
                        file,
                        (table, row) -> insert(
                                database,
                                table,
                                row,
                                typesByTable.computeIfAbsent(
                                        table,
                                        unused -> database.jdbc()
                                                .sql("select * from " + table + " where 1 = 0")
                                                .query(readTypes))));
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    private static void insert(Database database, String table, JsonNode row, Map<String, Integer> types) {
        List<String> names = types.keySet().stream().filter(row::has).toList();
        if (names.size() != row.size()) {
            throw new BadInputException("This backup is damaged: a row of " + table + " has an unknown column.");
        }
        database.update(
                "insert into " + table + " (" + String.join(", ", names) + ") values ("
                        + String.join(", ", Collections.nCopies(names.size(), "?")) + ")",
                names.stream()
                        .map(name -> valueOf(row.path(name), types.getOrDefault(name, Types.VARCHAR)))
                        .toArray());
    }

    private static Object valueOf(JsonNode value, int type) {
        return switch (type) {
            case Types.BOOLEAN, Types.BIT -> value.asBoolean();
            case Types.INTEGER, Types.BIGINT -> value.asLong();
            case Types.DOUBLE -> value.asDouble();
            case Types.BINARY, Types.VARBINARY -> Base64.getDecoder().decode(value.asText());
            case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> Instant.parse(value.asText());
            default -> value.asText();
        };
    }

    private static void forEachRow(Path file, BiConsumer<String, JsonNode> action) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            in.readLine();
            for (String text = in.readLine(); text != null; text = in.readLine()) {
                JsonNode line = JSON.readTree(text);
                String table = line.path("table").asText();
                if (!TABLES.contains(table)) {
                    throw new BadInputException("This backup is damaged: it has an unknown table.");
                }
                action.accept(table, line.path("row"));
            }
        }
    }
}
