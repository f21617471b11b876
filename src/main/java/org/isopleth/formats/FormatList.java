package org.isopleth.formats;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RecognitionRule;

/** The formats that a search for runs considers, in the order of their precedence. */
final class FormatList {
    private final List<Format> formats;

    /** The rules are looked up for every file of a search, so they are grouped by kind once. */
    private final Map<Class<?>, List<RecognitionRule>> rulesByKind;

    FormatList(List<Format> formats) {
        this.formats = List.copyOf(formats);
        rulesByKind = formats.stream()
                .flatMap(format -> format.rules().stream())
                .collect(Collectors.groupingBy(RecognitionRule::getClass));
    }

    List<Format> formats() {
        return formats;
    }

    Optional<Format> named(String id) {
        return formats.stream()
                .filter(format -> format.id().equalsIgnoreCase(id))
                .findFirst();
    }

    <T extends RecognitionRule> List<T> rulesOf(Class<T> kind) {
        return rulesByKind.getOrDefault(kind, List.of()).stream()
                .map(kind::cast)
                .toList();
    }

    /** Returns the prefix that the name of a file or a root must share with the name of every chain of its run. */
    String sharedPrefix(String name) {
        boolean isShared = rulesOf(RecognitionRule.SharedCompanion.class).stream()
                .anyMatch(rule -> rule.hasName().test(name));
        return isShared ? "" : name.split("[._\\d]", 2)[0];
    }

    /** Returns the files outside a folder of this name that the runs in it may need. */
    List<RecognitionRule.SiblingFile> siblingFilesOf(String folderName) {
        return rulesOf(RecognitionRule.SiblingFile.class).stream()
                .filter(rule -> rule.chainFolder().equals(folderName))
                .toList();
    }
}
