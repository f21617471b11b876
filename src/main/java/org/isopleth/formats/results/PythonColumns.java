package org.isopleth.formats.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.NameLists;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RoleGuesser;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.Parameter;

/** Gives the columns of a {@link PythonArchive} the roles, labels and bounds that its description states. */
record PythonColumns(PythonArchive archive, ReadingCorrections corrections, List<String> warnings) {
    /** Returns the columns of its matrix. One with no stated role gets that of its name, as in a table. */
    List<ParsedColumn> read(int rows) {
        double[][] values = archive.columns(rows);
        Map<Integer, ParsedColumn> columns = new TreeMap<>();
        Map<Integer, ParsedColumn> unstated = new TreeMap<>();
        for (int index = 0; index < values.length; index++) {
            JsonNode entry = archive.description().path("columns").path(index);
            ParsedColumn column =
                    ParsedColumn.of(ParameterRules.named(entry.path("name").asText(), index), values[index]);
            if (entry.has("role")) {
                columns.put(index, column.as(roleOf(entry.path("role").asText())));
            } else {
                unstated.put(index, column);
            }
        }
        List<ParsedColumn> stated = List.copyOf(columns.values());
        var guesser = new RoleGuesser(archive.file().name(), corrections, warnings);
        Iterator<ParsedColumn> guessed = guesser.settle(unstated.values().stream()
                        .map(column -> besides(stated, column.as(guesser.byValues(column.name(), column.values()))))
                        .toList())
                .iterator();
        unstated.keySet().forEach(index -> columns.put(index, guessed.next()));
        return List.copyOf(columns.values());
    }

    private ColumnRole roleOf(String id) {
        return Arrays.stream(ColumnRole.values())
                .filter(role -> role.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        archive.file().name() + ": no column can have the role " + ReaderMessages.quote(id) + "."));
    }

    /** A stated column displaces one that is only named for the same purpose. Otherwise weights would count twice. */
    private ParsedColumn besides(List<ParsedColumn> stated, ParsedColumn named) {
        ColumnRole role = named.role();
        Optional<ParsedColumn> rival = stated.stream()
                .filter(other -> other.role() != ColumnRole.PARAMETER && other.role() != ColumnRole.UNUSED)
                .filter(other -> other.role() == role
                        || (other.role().isWeight() && role.isWeight())
                        || (other.role().isWholePosterior() && role.isWholePosterior()))
                .findFirst();
        if (rival.isEmpty()) {
            return named;
        }
        if (!Arrays.equals(rival.get().values(), named.values())) {
            warnings.add(archive.file().name() + ": the column " + ReaderMessages.quote(named.name())
                    + " is not used, because another " + rival.get().role().title() + " was given.");
        }
        return named.as(ColumnRole.UNUSED);
    }

    /** Returns the columns with their descriptions. A name stands for a parameter, the elements of an array, or a pattern. */
    List<ParsedColumn> described(List<ParsedColumn> columns) {
        List<ParsedColumn> described = new ArrayList<>(columns);
        Map<String, List<Integer>> places = IntStream.range(0, columns.size())
                .boxed()
                .collect(Collectors.groupingBy(index -> columns.get(index).name()));
        for (JsonNode entry : archive.description().path("parameters")) {
            String name = entry.path("name").asText();
            for (int index :
                    places.containsKey(name) ? places.getOrDefault(name, List.of()) : matching(name, columns)) {
                String subscript = columns.get(index).name().equals(name)
                        ? ""
                        : columns.get(index).name().replaceFirst("^[^\\[]*", "");
                described.set(
                        index, described.get(index).described(parameter -> describe(parameter, entry, subscript)));
            }
        }
        return described;
    }

    private List<Integer> matching(String name, List<ParsedColumn> columns) {
        List<Integer> found = IntStream.range(0, columns.size())
                .filter(index -> columns.get(index).name().startsWith(name + "[")
                        || columns.get(index).parameter().renames().contains(name)
                        || NamePatterns.matches(name, columns.get(index).name()))
                .boxed()
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException("A label or bound was given for " + ReaderMessages.quote(name)
                    + ", but the samples have no parameter of that name. They have "
                    + NameLists.brief(columns.stream()
                            .filter(column -> column.role() == ColumnRole.PARAMETER)
                            .map(ParsedColumn::name)
                            .toList())
                    + ".");
        }
        return found;
    }

    private static Parameter describe(Parameter parameter, JsonNode entry, String subscript) {
        Parameter described = entry.has("label")
                ? parameter.withLabel(ParameterRules.label(entry.path("label").asText()) + subscript)
                : parameter;
        if (entry.has("lower")) {
            described = ParameterRules.bounded(
                    described,
                    JsonFiles.number(entry.path("lower")),
                    JsonFiles.number(entry.path("upper")),
                    entry.path("periodic").asBoolean());
        }
        if (entry.has("renames")) {
            described = described.withRenames(JsonFiles.texts(entry.path("renames")));
        }
        return entry.path("derived").asBoolean() ? described.asDerived() : described;
    }
}
