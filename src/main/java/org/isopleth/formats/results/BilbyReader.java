package org.isopleth.formats.results;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.container.JsonReader;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.ScanContext;
import org.isopleth.formats.parsed.SingleFileReader;

/** Reads a bilby result, which has the same fields in JSON and in HDF5. */
public record BilbyReader(InputFile file) implements SingleFileReader {
    public static final Format FORMAT = new Format(
            "bilby",
            "bilby",
            Format.Origin.SAMPLER,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(BilbyReader::hasSignature, BilbyReader::recognise),
            Hdf5Rule.ofOneRun(BilbyReader::recognises, BilbyReader::readHdf5));

    private static final String POSTERIOR = "posterior";
    private static final String NESTED = "nested_samples";
    private static final Set<String> FIELDS = Set.of(
            "sampler",
            "priors",
            "search_parameter_keys",
            "parameter_labels",
            "log_evidence",
            "log_evidence_err",
            "log_noise_evidence");

    private static boolean hasSignature(FileStart start) {
        return start.isJsonObject()
                && !PesummaryReader.hasSignature(start)
                && ((start.file().stem().endsWith("_result")
                                && (start.asciiText().contains("\"content\"") || !JsonReader.hasDraws(start)))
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

    /** Streams the file, since most of it can be arrays that are not needed. */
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
                } else if (field.equals(POSTERIOR)) {
                    eachColumn(parser, name -> posterior.put(name, numbers(parser, budget)));
                } else if (field.equals("meta_data")) {
                    eachField(parser, key -> {
                        if (key.equals(BilbyResult.RESAMPLED)) {
                            fields.put(key, parser.currentToken() == JsonToken.VALUE_TRUE);
                        }
                    });
                }
            });
            return new BilbyResult(file, fields, posterior, () -> nestedSamples(budget)).parsed(budget);
        });
    }

    private Map<String, double[]> nestedSamples(HeapBudget budget) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        return JsonFiles.read(file, parser -> {
            parser.nextToken();
            eachField(parser, field -> {
                if (field.equals(NESTED)) {
                    eachColumn(parser, name -> columns.put(name, numbers(parser, budget)));
                }
            });
            return columns;
        });
    }

    /** Counts the values of the posterior, since the size of the file says little about them. */
    private HeapBudget.Size size() {
        HeapBudget.Size[] size = {HeapBudget.Size.NONE};
        return JsonFiles.read(file, parser -> {
            parser.nextToken();
            eachField(parser, field -> {
                if (field.equals(POSTERIOR)) {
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

    private static boolean recognises(Group root) {
        return Hdf5.dataset(root, "search_parameter_keys").isPresent()
                && Stream.of(POSTERIOR, NESTED)
                        .anyMatch(name -> Hdf5.group(root, name).isPresent());
    }

    private static ParsedRun readHdf5(Hdf5Rule.OpenFile open) {
        Group root = open.root();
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
                        text.startsWith("{") ? JsonFiles.parse(text, open.file().name()) : fields.textNode(text));
            }
        }
        fields.put(
                BilbyResult.RESAMPLED,
                Hdf5.group(root, "meta_data").flatMap(group -> Hdf5.dataset(group, BilbyResult.RESAMPLED)).stream()
                        .flatMap(flag -> Hdf5.texts(flag).stream())
                        .anyMatch("true"::equalsIgnoreCase));
        return new BilbyResult(open.file(), fields, columnsOf(open, POSTERIOR), () -> columnsOf(open, NESTED))
                .parsed(open.hdf5().budget());
    }

    private static Map<String, double[]> columnsOf(Hdf5Rule.OpenFile open, String name) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        List<Dataset> datasets =
                Hdf5.group(open.root(), name).map(Hdf5::datasetsOf).orElse(List.of());
        open.hdf5().expect(datasets);
        for (Dataset column : datasets) {
            List<NdArray> arrays = column.isCompound() ? List.of() : open.hdf5().numbers(column);
            columns.put(
                    column.getName(),
                    arrays.isEmpty() || arrays.get(0).rank() > 1
                            ? new double[0]
                            : arrays.get(0).values());
        }
        return columns;
    }
}
