package org.isopleth.workspace.cluster;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.isopleth.workspace.model.Topic;

/** What one server tells the others of a change. As text, it is the server's number and then a word for each topic. */
record Notice(int server, Set<Topic> topics) {
    /** PostgreSQL takes 8,000 bytes, and a topic has at most 46. */
    private static final int MAX_TOPICS = 150;

    String text() {
        return (topics.size() > MAX_TOPICS ? Topic.EVERYTHING : topics)
                .stream()
                        .map(topic -> topic.kind() + ":" + topic.id())
                        .collect(Collectors.joining(" ", server + " ", ""));
    }

    /** Reads a notice. One that this release does not understand could be about anything. */
    static Notice parse(String text) {
        String[] words = text.split(" ");
        try {
            return new Notice(
                    Integer.parseInt(words[0]),
                    Arrays.stream(words)
                            .skip(1)
                            .map(word -> word.split(":", 2))
                            .map(parts -> Topic.Kind.valueOf(parts[0]).of(parts[1]))
                            .collect(Collectors.toSet()));
        } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
            return new Notice(0, Topic.EVERYTHING);
        }
    }
}
