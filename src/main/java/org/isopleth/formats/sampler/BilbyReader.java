package org.isopleth.formats.sampler;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.parsed.ScanContext;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;

/** Reads a bilby result, which has the same fields in JSON and in HDF5. */
public record BilbyReader(InputFile file) implements RunReader {
    public static final Format FORMAT = new Format(
            "bilby",
            "bilby",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(BilbyReader::hasSignature, BilbyReader::recognise),
            new Hdf5Rule(BilbyReader::readHdf5));

    private static final Set<String> FIELDS = Set.of(
            "sampler", "priors", "search_parameter_keys", "parameter_labels", "log_evidence", "log_evidence_err");

    private static boolean hasSignature(FileStart start) {
        return start.isJsonObject()
                && (start.file().stem().endsWith("_result")
                        || Stream.of(
                                        "\"log_evidence_err\"",
                                        "\"__dataframe__\"",
                                        "\"outdir\"",
                                        "\"search_parameter_keys\"")
                                .anyMatch(start.asciiText()::contains));
    }

    private static RunCandidate recognise(InputFile file, ScanContext scan) {
        return RunCandidate.atFile(file.stem().replaceFirst("(?<=[^/])_result$", ""), new BilbyReader(file));
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public List<InputFile> chains() {
        return List.of(file);
    }

    /** Streams the file, since most of it can be nested samples that are not needed. */
    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        Map<String, double[]> posterior = new LinkedHashMap<>();
        budget.estimateBy(this::size, 1);
        return JsonFiles.read(file, parser -> {
            parser.nextToken();
            eachField(parser, field -> {
                if (FIELDS.contains(field)) {
                    fields.set(field, parser.readValueAsTree());
                } else if (field.equals("posterior")) {
                    eachColumn(parser, name -> posterior.put(name, numbers(parser, budget)));
                }
            });
            return parsed(file, fields, posterior);
        });
    }

    /** Counts the values of the posterior, since the size of the file says little about them. */
    private HeapBudget.Size size() {
        HeapBudget.Size[] size = {HeapBudget.Size.NONE};
        return JsonFiles.read(file, parser -> {
            parser.nextToken();
            eachField(parser, field -> {
                if (field.equals("posterior")) {
                    eachColumn(parser, name -> size[0] = size[0].beside(sizeOfColumn(parser)));
                }
            });
            return size[0];
        });
    }

    private static HeapBudget.Size sizeOfColumn(JsonParser parser) throws IOException {
        long length = 0;
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != null && parser.currentToken() != JsonToken.END_ARRAY) {
                parser.skipChildren();
                length++;
            }
        }
        return new HeapBudget.Size(length, length);
    }

    private static void eachColumn(JsonParser parser, FieldReader reader) throws IOException {
        eachField(parser, part -> {
            if (part.equals("content")) {
                eachField(parser, reader);
            }
        });
    }

    /** Reads the value of one JSON field. */
    private interface FieldReader {
        void read(String name) throws IOException;
    }

    /** Calls the reader at the start of each field's value. Whatever it leaves unread is skipped. */
    private static void eachField(JsonParser parser, FieldReader reader) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            return;
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            parser.nextToken();
            reader.read(parser.currentName());
            parser.skipChildren();
        }
    }

    /** Returns the values of an array, or none unless it has only real numbers and nulls. */
    private double[] numbers(JsonParser parser, HeapBudget budget) throws IOException {
        if (parser.currentToken() != JsonToken.START_ARRAY) {
            return new double[0];
        }
        DoubleStream.Builder values = DoubleStream.builder();
        boolean areReal = true;
        for (JsonToken token = parser.nextToken();
                token != null && token != JsonToken.END_ARRAY;
                token = parser.nextToken()) {
            areReal &= token.isNumeric() || token == JsonToken.VALUE_NULL;
            budget.take(1);
            values.add(token.isNumeric() ? parser.getDoubleValue() : Double.NaN);
            parser.skipChildren();
        }
        return areReal ? values.build().toArray() : new double[0];
    }

    private static Optional<ParsedRun> readHdf5(Hdf5Rule.OpenFile open) {
        return Hdf5.group(open.root(), "posterior")
                .filter(posterior ->
                        Hdf5.dataset(open.root(), "search_parameter_keys").isPresent())
                .map(posterior -> fromHdf5(open.file(), open.root(), posterior, open.hdf5()));
    }

    private static ParsedRun fromHdf5(InputFile file, Group root, Group posterior, Hdf5 hdf5) {
        hdf5.expectPosterior(posterior, ArvizReader.statisticsOf(root));
        ObjectNode fields = JsonNodeFactory.instance.objectNode();
        for (Dataset field : Hdf5.datasetsOf(root)) {
            List<Object> items = FIELDS.contains(field.getName()) ? Hdf5.items(field) : List.of();
            if (!field.isScalar()) {
                ArrayNode list = fields.putArray(field.getName());
                items.forEach(item -> list.add(item.toString()));
            } else if (!items.isEmpty() && items.get(0) instanceof Number number) {
                fields.put(field.getName(), number.doubleValue());
            } else if (!items.isEmpty()) {
                String text = items.get(0).toString();
                fields.set(
                        field.getName(),
                        text.startsWith("{") ? JsonFiles.parse(text, file.name()) : fields.textNode(text));
            }
        }
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (Dataset column : Hdf5.datasetsOf(posterior)) {
            List<NdArray> arrays = column.isCompound() ? List.of() : hdf5.numbers(column);
            columns.put(
                    column.getName(),
                    arrays.isEmpty() || arrays.get(0).rank() > 1
                            ? new double[0]
                            : arrays.get(0).values());
        }
        return parsed(file, fields, columns);
    }

    /**
     * Builds the run from a result's fields.
     *
     * @param posterior the columns by name; one that is not of real numbers has no values
     */
    private static ParsedRun parsed(InputFile file, JsonNode fields, Map<String, double[]> posterior) {
        List<String> sampled = JsonFiles.texts(fields.path("search_parameter_keys"));
        List<String> labels = JsonFiles.texts(fields.path("parameter_labels"));
        List<ParsedColumn> columns = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        posterior.forEach((name, values) -> {
            if (values.length == 0) {
                skipped.add(name);
                return;
            }
            if (!columns.isEmpty() && values.length != columns.get(0).values().length) {
                throw new BadInputException(file.name() + ": the posterior's columns "
                        + ReaderMessages.quoteAll(List.of(columns.get(0).name(), name))
                        + " differ in length. Write the result again.");
            }
            int index = sampled.indexOf(name);
            Parameter parameter = BilbyPrior.of(fields.path("priors").path(name))
                    .describe(
                            ParameterRules.named(name, columns.size()),
                            index >= 0 && labels.size() == sampled.size() ? labels.get(index) : "");
            ColumnRole role = index < 0 && name.matches("log_likelihood|log_prior|weights?")
                    ? ColumnNames.roleOf(name)
                    : ColumnRole.PARAMETER;
            columns.add(new ParsedColumn(
                    index < 0 && !sampled.isEmpty() ? parameter.asDerived() : parameter, role, values));
        });
        if (columns.isEmpty()) {
            throw new BadInputException(
                    file.name() + " has no posterior samples as bilby writes them. Open the result of a finished run.");
        }
        ParsedRun parsed = new ParsedRun(
                        FORMAT, List.of(file), columns, columns.get(0).values().length)
                .evidence(Evidence.ifKnown(
                        JsonFiles.number(fields.path("log_evidence")),
                        JsonFiles.number(fields.path("log_evidence_err"))));
        if (!skipped.isEmpty()) {
            parsed.note(
                    "These columns are not real numbers, and were skipped: " + ReaderMessages.quoteAll(skipped) + ".");
        }
        boolean isChain = fields.path("sampler").asText().matches("(?i).*(mc|kombine|zeus).*");
        return parsed.sampler(isChain ? SamplerKind.MCMC : SamplerKind.NESTED).burnIn(new Run.StoredBurnIn(isChain, 0));
    }
}
