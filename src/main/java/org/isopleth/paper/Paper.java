package org.isopleth.paper;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.table.TableSpec;

/**
 * The description of a paper. In its figures and tables, the source of a dataset is the name of one of its runs, and the
 * dataset holds only what that figure shows differently. {@link PaperSpecs} gives them as ordinary specs.
 *
 * @param numbers the parameters that get macros besides those in the figures and tables; empty for all
 */
public record Paper(
        HouseStyle style,
        Map<String, DatasetSpec> runs,
        Map<String, FigureSpec> figures,
        Map<String, TableSpec> tables,
        List<String> numbers) {
    public static final int MAX_RUNS = 1000;
    public static final int MAX_FILES = 100;
    public static final Paper EMPTY = new Paper(HouseStyle.NONE, Map.of(), Map.of(), Map.of(), List.of());

    public Paper {
        runs = Collections.unmodifiableMap(new LinkedHashMap<>(runs));
        figures = Collections.unmodifiableMap(new LinkedHashMap<>(figures));
        tables = Collections.unmodifiableMap(new LinkedHashMap<>(tables));
        numbers = List.copyOf(numbers);
        if (runs.size() > MAX_RUNS || figures.size() + tables.size() > MAX_FILES) {
            throw new BadInputException("A paper has at most " + Numbers.count(MAX_RUNS, "run") + ", and " + MAX_FILES
                    + " figures and tables.");
        }
        runs.forEach(Paper::checkRun);
        Set<String> files = new HashSet<>(Set.of(PaperNames.NUMBERS));
        Stream.concat(
                        figures.keySet().stream().map(PaperNames::fileOfFigure),
                        tables.keySet().stream().map(PaperNames::fileOfTable))
                .forEach(file -> {
                    if (!files.add(file.toLowerCase(Locale.ROOT))) {
                        throw new BadInputException(
                                "Two things would be written to " + file + ". Give one another name.");
                    }
                });
        Set<String> names = runs.keySet();
        figures.forEach((name, figure) -> checkUses("The figure " + name, figure.datasets(), names));
        tables.forEach((name, table) -> checkUses("The table " + name, table.datasets(), names));
    }

    private static void checkRun(String name, DatasetSpec run) {
        PaperNames.checkRun(name);
        if (run.isSampled() && run.source().isEmpty()) {
            throw new BadInputException("The run " + name + " needs its source, as in \"source\": \"chains/base\".");
        }
    }

    private static void checkUses(String owner, List<DatasetSpec> datasets, Set<String> runs) {
        for (DatasetSpec use : datasets.stream().filter(DatasetSpec::isSampled).toList()) {
            if (!runs.contains(use.source())) {
                throw new BadInputException(
                        owner + " uses the run \"" + use.source() + "\", which is not among the paper's runs"
                                + (runs.isEmpty() || runs.size() > 20 ? "." : ": " + String.join(", ", runs) + "."));
            }
            if (!use.settings().isEmpty() || !use.edits().isEmpty()) {
                throw new BadInputException(
                        owner + " gives " + use.source() + " settings or edits of its own. Those belong in"
                                + " runs, so that the text and the figures agree. Name the run twice there if you need both.");
            }
        }
    }

    /** Returns the sources of its runs, and of those that they are combined with. */
    public List<String> sources() {
        return SpecSources.of(runs.values());
    }

    /** Returns the names of the runs that take samples from any of these sources. */
    public List<String> runsOf(Set<String> sources) {
        return runs.entrySet().stream()
                .filter(run -> SpecSources.of(List.of(run.getValue())).stream().anyMatch(sources::contains))
                .map(Map.Entry::getKey)
                .toList();
    }

    public Paper withEachRun(BiFunction<String, DatasetSpec, DatasetSpec> change) {
        Map<String, DatasetSpec> changed = new LinkedHashMap<>(runs);
        changed.replaceAll(change);
        return new Paper(style, changed, figures, tables, numbers);
    }

    public Paper withStyle(HouseStyle newStyle) {
        return new Paper(newStyle, runs, figures, tables, numbers);
    }

    /** Adds a run, or replaces the one of that name. {@link #withFigure} and {@link #withTable} do the same. */
    public Paper withRun(String name, DatasetSpec run) {
        return new Paper(style, with(runs, name, run), figures, tables, numbers);
    }

    public Paper withFigure(String name, FigureSpec figure) {
        return new Paper(style, runs, with(figures, name, figure), tables, numbers);
    }

    public Paper withTable(String name, TableSpec table) {
        return new Paper(style, runs, figures, with(tables, name, table), numbers);
    }

    /** Removes a run. It is refused while a figure or table uses it. */
    public Paper withoutRun(String name) {
        List<String> users = usersOf(name);
        if (!users.isEmpty()) {
            throw new BadInputException(
                    name + " is used in " + String.join(", ", users) + ". Remove it from there first.");
        }
        return new Paper(style, without(runs, name), figures, tables, numbers);
    }

    public Paper withoutFigure(String name) {
        return new Paper(style, runs, without(figures, name), tables, numbers);
    }

    public Paper withoutTable(String name) {
        return new Paper(style, runs, figures, without(tables, name), numbers);
    }

    /** Gives a run another name, in its figures and tables too. */
    public Paper withRunRenamed(String name, String newName) {
        if (!name.equals(newName) && runs.containsKey(newName)) {
            throw new BadInputException("The paper already has a run named " + newName + ".");
        }
        UnaryOperator<String> renamed = each -> each.equals(name) ? newName : each;
        UnaryOperator<List<DatasetSpec>> inUses = uses ->
                uses.stream().map(use -> SpecSources.replaced(use, renamed)).toList();
        Map<String, DatasetSpec> newRuns = new LinkedHashMap<>();
        runs.forEach((each, run) -> newRuns.put(renamed.apply(each), run));
        Map<String, FigureSpec> newFigures = new LinkedHashMap<>(figures);
        newFigures.replaceAll((each, figure) -> PaperSpecs.inPlace(figure, inUses.apply(figure.datasets())));
        Map<String, TableSpec> newTables = new LinkedHashMap<>(tables);
        newTables.replaceAll((each, table) -> new TableSpec(table.look(), inUses.apply(table.datasets())));
        return new Paper(style, newRuns, newFigures, newTables, numbers);
    }

    /** Returns the name of the figure or table that makes a file. */
    public Optional<String> nameOf(String file) {
        return Stream.concat(
                        figures.keySet().stream()
                                .filter(name -> PaperNames.fileOfFigure(name).equals(file)),
                        tables.keySet().stream()
                                .filter(name -> PaperNames.fileOfTable(name).equals(file)))
                .findFirst();
    }

    /** Returns the files of the figures and tables that use a run. */
    public List<String> usersOf(String run) {
        return Stream.concat(
                        figures.entrySet().stream()
                                .filter(figure ->
                                        SpecSources.of(figure.getValue()).contains(run))
                                .map(figure -> PaperNames.fileOfFigure(figure.getKey())),
                        tables.entrySet().stream()
                                .filter(table -> SpecSources.of(table.getValue().datasets())
                                        .contains(run))
                                .map(table -> PaperNames.fileOfTable(table.getKey())))
                .toList();
    }

    private static <T> Map<String, T> with(Map<String, T> items, String name, T item) {
        Map<String, T> changed = new LinkedHashMap<>(items);
        changed.put(name, item);
        return changed;
    }

    private static <T> Map<String, T> without(Map<String, T> items, String name) {
        Map<String, T> rest = new LinkedHashMap<>(items);
        rest.remove(name);
        return rest;
    }
}
