package org.isopleth.formats.container;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.JsonFiles;
import org.isopleth.formats.io.NumberParser;
import org.jspecify.annotations.Nullable;

/** Parses all or part of a JSON file into {@link JsonBlock}s. Values on lines of their own are taken as one list. */
public final class JsonBlockParser {
    /** An outline keeps this many items of each list, which are enough to show its form. */
    private static final int OUTLINE_ITEMS = 32;

    private static final int OUTLINE_KEYS = 2000;
    private static final long OUTLINE_VALUES = 1 << 20;
    /** The memory that a block or a short text takes beyond its content, in values. */
    private static final int OVERHEAD = 12;

    private static final int RESERVED_AT_ONCE = 1 << 10;

    /** R writes these as text. */
    private static final Pattern NOT_FINITE = Pattern.compile("NA|NaN|[-+]?Inf(inity)?");

    private final JsonParser parser;
    private final @Nullable HeapBudget budget;
    private final Predicate<List<String>> isWanted;
    private final long maxCharacters;
    private final List<String> path = new ArrayList<>();
    /** The keys of the last object at each depth, which records share. */
    private final Map<Integer, List<String>> lastKeys = new HashMap<>();

    private long used;
    private long reserved;
    private boolean isStopped;

    private JsonBlockParser(
            JsonParser parser, @Nullable HeapBudget budget, Predicate<List<String>> isWanted, long maxCharacters) {
        this.parser = parser;
        this.budget = budget;
        this.isWanted = isWanted;
        this.maxCharacters = maxCharacters;
    }

    /** Returns the form of a file: the start of each of its lists, with their full sizes. */
    public static JsonBlock outline(InputFile file) {
        return JsonFiles.read(file, parser -> new JsonBlockParser(parser, null, path -> true, Long.MAX_VALUE).root());
    }

    /** Returns the outline of the start of a file. It ends early at any damage, which is reported on reading. */
    static JsonBlock outlineOfStart(InputFile file, long characters) {
        return JsonFiles.read(file, parser -> new JsonBlockParser(parser, null, path -> true, characters).root());
    }

    /** Returns all that lies at or below some paths of keys. The other blocks are empty. */
    public static JsonBlock read(InputFile file, List<List<String>> wanted, HeapBudget budget) {
        Predicate<List<String>> isWanted = path -> wanted.stream().anyMatch(target -> {
            int shared = Math.min(path.size(), target.size());
            return path.subList(0, shared).equals(target.subList(0, shared));
        });
        budget.estimateBy(() -> sizeOf(file), NdArray.COPIES);
        return JsonFiles.read(file, parser -> new JsonBlockParser(parser, budget, isWanted, Long.MAX_VALUE).root());
    }

    /** Counts what the whole file would take, since its length says little about that. */
    private static HeapBudget.Size sizeOf(InputFile file) {
        return JsonFiles.read(file, parser -> {
            long values = 0;
            long longest = 0;
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                values += token.isStructStart() || token == JsonToken.VALUE_STRING
                        ? OVERHEAD / NdArray.COPIES + 1
                        : token.isScalarValue() ? 1 : 0;
                longest = Math.max(longest, parser.getParsingContext().getEntryCount());
            }
            return new HeapBudget.Size(values, longest);
        });
    }

    private JsonBlock root() throws IOException {
        JsonBlock values = block(false);
        return values.size() == 1 ? values.blockAt(0) : values;
    }

    private @Nullable JsonToken next() throws IOException {
        if (maxCharacters == Long.MAX_VALUE) {
            return parser.nextToken();
        }
        try {
            isStopped |= parser.currentLocation().getCharOffset() > maxCharacters;
            return isStopped ? null : parser.nextToken();
        } catch (IOException damage) {
            isStopped = true;
            return null;
        }
    }

    private JsonBlock block(boolean isObject) throws IOException {
        boolean keepsItems = isWanted.test(path);
        List<String> keys = new ArrayList<>();
        List<@Nullable Object> others = new ArrayList<>();
        double[] numbers = new double[8];
        int kept = 0;
        int size = 0;
        for (JsonToken token = next(); token != null && !token.isStructEnd(); token = next()) {
            String key = isObject ? parser.currentName() : "";
            JsonToken value = isObject ? next() : token;
            if (value == null) {
                break;
            }
            size++;
            if (!keepsItems || kept < size - 1 || isFull(kept, key)) {
                skip(value);
                continue;
            }
            if (isObject) {
                keys.add(key);
            }
            use(NdArray.COPIES);
            numbers = kept < numbers.length ? numbers : Arrays.copyOf(numbers, kept + kept / 2);
            numbers[kept] = numberOf(value);
            JsonBlock.put(others, kept++, otherOf(value, isObject ? key : null));
        }
        use(OVERHEAD);
        return new JsonBlock(
                isObject, shared(keys), Arrays.copyOf(numbers, kept), others.isEmpty() ? List.of() : others, size);
    }

    /** Returns whether an outline has enough of a block. Keys that number rows count as the items of a list. */
    private boolean isFull(int kept, String key) {
        return budget == null
                && (used > OUTLINE_VALUES
                        || kept >= (key.isEmpty() || JsonLayout.isRowKey(key) ? OUTLINE_ITEMS : OUTLINE_KEYS));
    }

    private void skip(JsonToken first) throws IOException {
        for (int depth = first.isStructStart() ? 1 : 0; depth > 0; ) {
            JsonToken token = next();
            depth = token == null ? 0 : depth + (token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0);
        }
    }

    private double numberOf(JsonToken token) throws IOException {
        if (token.isNumeric()) {
            return parser.getDoubleValue();
        }
        if (token == JsonToken.VALUE_STRING
                && NOT_FINITE.matcher(parser.getText()).matches()) {
            return NumberParser.valueOf(parser.getText());
        }
        return token.isBoolean() ? (token == JsonToken.VALUE_TRUE ? 1 : 0) : Double.NaN;
    }

    private @Nullable Object otherOf(JsonToken token, @Nullable String key) throws IOException {
        if (token == JsonToken.VALUE_STRING) {
            use(OVERHEAD + parser.getTextLength() / Double.BYTES);
            return NOT_FINITE.matcher(parser.getText()).matches() ? null : parser.getText();
        }
        if (!token.isStructStart()) {
            return null;
        }
        if (key != null) {
            path.add(key);
        }
        JsonBlock block = block(token == JsonToken.START_OBJECT);
        if (key != null) {
            path.remove(path.size() - 1);
        }
        return block;
    }

    private List<String> shared(List<String> keys) {
        List<String> last = keys.isEmpty() ? List.of() : lastKeys.get(path.size());
        if (last != null && last.equals(keys)) {
            return last;
        }
        use((long) OVERHEAD * keys.size());
        lastKeys.put(path.size(), keys);
        return keys;
    }

    private void use(long values) {
        used += values;
        if (budget != null && used > reserved) {
            budget.take(used - reserved + RESERVED_AT_ONCE);
            reserved = used + RESERVED_AT_ONCE;
        }
    }
}
