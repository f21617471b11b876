package org.isopleth.workspace.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.report.runs.QuotedLimit;
import org.isopleth.report.runs.RunSummary;
import org.jspecify.annotations.Nullable;

/**
 * The tables {@code run_summary} and {@code run_limit}. They hold only what can be computed again, so each change is a
 * transaction of its own.
 */
public final class SummaryTable {
    private static final int IDS_IN_A_QUERY = 200;

    private final Database database;

    /**
     * A stored summary.
     *
     * @param files a hash of the state in which the files were summarised
     * @param limitNames the parameters whose limits are stored, whether or not they were fetched
     */
    public record Stored(String files, List<String> limitNames, RunSummary summary) {}

    SummaryTable(Database database) {
        this.database = database;
    }

    /** Returns the summaries that have these ids, each with its limits on these parameters, in this order. */
    public Map<String, Stored> find(List<String> ids, List<String> names) {
        Map<String, Stored> found = new HashMap<>();
        for (int from = 0; from < ids.size(); from += IDS_IN_A_QUERY) {
            List<String> some = ids.subList(from, Math.min(ids.size(), from + IDS_IN_A_QUERY));
            // One statement, so that a summary that is being replaced never gets the other's limits.
            Map<String, List<QuotedLimit>> limits = new HashMap<>();
            List<String> wanted = names.isEmpty() ? List.of("") : names;
            database.forEach(
                    """
                    select s.*, l.name, l.mean, l.sd, l.confidence, l.kind, l.lower_end, l.upper_end, l.latex, l.warnings as cautions
                    from run_summary s left join run_limit l on l.summary_id = s.id and l.name in (%s)
                    where s.id in (%s)""".formatted(marks(wanted), marks(some)),
                    row -> {
                        List<QuotedLimit> own = limits.computeIfAbsent(row.text("id"), id -> new ArrayList<>());
                        if (row.has("name")) {
                            own.add(readLimit(row));
                            own.sort(Comparator.comparing(limit -> names.indexOf(limit.name())));
                        }
                        found.computeIfAbsent(row.text("id"), id -> read(row, Collections.unmodifiableList(own)));
                    },
                    Stream.concat(wanted.stream(), some.stream()).toArray());
        }
        return found;
    }

    public void put(String id, String files, RunSummary summary) {
        database.runQuietly(() -> {
            delete(id);
            summary.failure()
                    .ifPresent(error -> database.update(
                            "insert into run_summary (id, files, error) values (?, ?, ?)", id, files, error));
            summary.figures().ifPresent(figures -> insert(id, files, figures));
        });
    }

    private void insert(String id, String files, RunSummary.Figures figures) {
        database.update(
                """
                insert into run_summary (id, files, verdict, chains, row_count, burn_in, effective_samples, r_minus_1,
                    parameters, warnings, limit_names)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                id,
                files,
                figures.outcome(),
                figures.chains(),
                figures.rows(),
                figures.burnIn(),
                finite(figures.effectiveSamples()),
                finite(figures.rMinus1()),
                figures.parameters(),
                lines(figures.warnings()),
                lines(figures.limits().stream().map(QuotedLimit::name).toList()));
        for (QuotedLimit limit : figures.limits()) {
            database.update(
                    """
                    insert into run_limit (summary_id, name, mean, sd, confidence, kind, lower_end, upper_end, latex, warnings)
                    values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                    id,
                    limit.name(),
                    finite(limit.mean()),
                    finite(limit.sd()),
                    limit.level(),
                    limit.kind(),
                    finite(limit.lower()),
                    finite(limit.upper()),
                    limit.latex(),
                    lines(limit.warnings()));
        }
    }

    /** Forgets which runs could not be read, since the cause may have been the server's memory or disk. */
    public void deleteFailures() {
        database.runQuietly(() -> database.update("delete from run_summary where error is not null"));
    }

    /** Deletes all the summaries but the wanted ones, which are listed while nothing can change. */
    public void keepOnly(Supplier<Set<String>> wanted) {
        database.runQuietly(() -> {
            Set<String> kept = wanted.get();
            database.list("select id from run_summary", row -> row.text("id")).stream()
                    .filter(id -> !kept.contains(id))
                    .forEach(this::delete);
        });
    }

    private void delete(String id) {
        database.update("delete from run_summary where id = ?", id);
    }

    private static Stored read(ResultRow row, List<QuotedLimit> limits) {
        return new Stored(
                row.text("files"),
                row.text("limit_names").lines().toList(),
                row.has("error")
                        ? new RunSummary.Unreadable(row.text("error"))
                        : new RunSummary.Figures(
                                Outcome.valueOf(row.text("verdict")),
                                row.integer("chains"),
                                row.integer("row_count"),
                                real(row, "burn_in"),
                                real(row, "effective_samples"),
                                real(row, "r_minus_1"),
                                row.integer("parameters"),
                                row.text("warnings").lines().toList(),
                                limits));
    }

    private static QuotedLimit readLimit(ResultRow row) {
        return new QuotedLimit(
                row.text("name"),
                real(row, "mean"),
                real(row, "sd"),
                real(row, "confidence"),
                row.text("kind"),
                real(row, "lower_end"),
                real(row, "upper_end"),
                row.text("latex"),
                row.text("cautions").lines().toList());
    }

    /** A backup is JSON, which has no NaN. */
    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }

    private static double real(ResultRow row, String column) {
        return Objects.requireNonNullElse(row.nullable(column, Double.class), Double.NaN);
    }

    private static String lines(List<String> items) {
        return items.stream().map(item -> item.replaceAll("\\R", " ")).collect(Collectors.joining("\n"));
    }

    private static String marks(List<String> values) {
        return String.join(", ", Collections.nCopies(values.size(), "?"));
    }
}
