package org.isopleth.formats.io;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.isopleth.core.BadInputException;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * A node of a YAML document, which may be absent. Only the syntax tree is built, so tags and aliases have no effect.
 */
public record YamlValue(String file, @Nullable Node node) {
    public static YamlValue read(InputFile file) {
        var options = new LoaderOptions();
        options.setTagInspector(tag -> true);
        options.setCodePointLimit(InputSizeLimits.COMPANION_BYTES);
        options.setNestingDepthLimit(InputSizeLimits.YAML_DEPTH);
        options.setMaxAliasesForCollections(InputSizeLimits.YAML_ALIASES);
        String text = String.join("\n", LineScanner.ofCompanion(file)).replace("\u001a", "");
        String advice = ". Repair the file, or remove it to read the chains without their bounds.";
        try {
            var parser = new ParserImpl(new StreamReader(text), options);
            return new YamlValue(file.name(), new Composer(parser, new Resolver(), options).getSingleNode());
        } catch (RuntimeException failure) { // SnakeYAML lets more than its own exceptions out.
            if (failure instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
                throw BadInputException.at(
                        file.name(),
                        marked.getProblemMark().getLine() + 1L,
                        "this is not valid YAML: " + marked.getProblem() + advice);
            }
            throw new BadInputException(
                    file.name() + " is not valid YAML, or has more than " + InputSizeLimits.YAML_DEPTH + " levels or "
                            + InputSizeLimits.YAML_ALIASES + " aliases" + advice,
                    failure);
        }
    }

    public boolean isPresent() {
        return node != null && !Tag.NULL.equals(node.getTag());
    }

    public boolean isMapping() {
        return node instanceof MappingNode;
    }

    public YamlValue get(String key) {
        return entries().getOrDefault(key, new YamlValue(file, null));
    }

    /**
     * Returns the entries of a mapping in the order of the file, followed by those merged in with {@code <<}. Any other
     * node has none.
     */
    public Map<String, YamlValue> entries() {
        Map<String, YamlValue> entries = new LinkedHashMap<>();
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<YamlValue> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            if (waiting.pop().node instanceof MappingNode mapping && seen.add(mapping)) {
                Map<String, YamlValue> own = new LinkedHashMap<>();
                for (NodeTuple pair : mapping.getValue()) {
                    own.put(new YamlValue(file, pair.getKeyNode()).text(), new YamlValue(file, pair.getValueNode()));
                }
                YamlValue merged = own.remove("<<");
                own.forEach(entries::putIfAbsent);
                if (merged != null) {
                    List<YamlValue> sources = merged.isMapping() ? List.of(merged) : merged.items();
                    for (int source = sources.size() - 1; source >= 0; source--) {
                        waiting.push(sources.get(source));
                    }
                }
            }
        }
        return entries;
    }

    /**
     * Returns this mapping with the other's entries overriding its own. If either is not a mapping, it returns the
     * other.
     */
    public YamlValue amendedBy(YamlValue other) {
        if (node instanceof MappingNode own && other.node instanceof MappingNode added) {
            List<NodeTuple> pairs = new ArrayList<>(own.getValue());
            pairs.addAll(added.getValue());
            return new YamlValue(
                    file,
                    new MappingNode(
                            Tag.MAP, true, pairs, added.getStartMark(), added.getEndMark(), added.getFlowStyle()));
        }
        return other;
    }

    /** Returns the items of a sequence. Any other node has none. */
    public List<YamlValue> items() {
        return node instanceof SequenceNode sequence
                ? sequence.getValue().stream()
                        .map(item -> new YamlValue(file, item))
                        .toList()
                : List.of();
    }

    /** Returns the keys of a mapping, the items of a sequence, or the text of a scalar. */
    public List<String> names() {
        if (isMapping()) {
            return List.copyOf(entries().keySet());
        }
        return text().isEmpty() ? items().stream().map(YamlValue::text).toList() : List.of(text());
    }

    /** Returns the text of a scalar, or an empty string for any other node. */
    public String text() {
        return isPresent() && node instanceof ScalarNode scalar ? scalar.getValue() : "";
    }

    public boolean isTrue() {
        return Set.of("true", "yes", "on").contains(text().toLowerCase(Locale.ROOT));
    }

    /** Returns the node's number, or NaN if it is not one. */
    public double number() {
        return NumberParser.valueOf(
                text().toLowerCase(Locale.ROOT).replace(".inf", "inf").replace("_", ""));
    }

    /** Returns the node's number, or the default if the node is absent. Anything else is refused. */
    public double numberOr(double ifAbsent) {
        if (!isPresent()) {
            return ifAbsent;
        }
        if (Double.isNaN(number())) {
            throw error("a number is needed in place of " + ReaderMessages.quote(text()) + ". Write out its value.");
        }
        return number();
    }

    public BadInputException error(String cause) {
        return BadInputException.at(file, node == null ? 1 : node.getStartMark().getLine() + 1L, cause);
    }
}
