package org.isopleth.cli;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.function.BiFunction;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.GrowingRun;
import org.isopleth.formats.RunCopier;
import org.isopleth.paper.Hashes;
import org.isopleth.paper.PaperRuns;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.work.ResultCache;
import org.isopleth.workspace.model.RerunPaths;

/** The runs of a paper's file, whose sources are paths from its folder. Only some are kept in memory at a time. */
final class PaperFolderRuns implements PaperRuns {
    private final Path file;
    private final BiFunction<String, Settings, Analysis> opener = RunOpener.opener(
            RunOpener::read, ResultCache.boundedTo(Runtime.getRuntime().maxMemory() / 4));

    PaperFolderRuns(Path file) {
        this.file = file;
    }

    @Override
    public Analysis open(String source, Settings settings) {
        String root =
                RunSource.BUILT_IN.matches(source) ? source : pathOf(source).toString();
        return opener.apply(root, settings);
    }

    /** Hashes the bytes, since the time of a file says nothing after a checkout. */
    @Override
    public String contentId(String source) {
        if (RunSource.BUILT_IN.matches(source)) {
            return source;
        }
        MessageDigest digest = Hashes.newDigest();
        copy(source, (name, bytes, content) -> {
            digest.update((name + "\n" + bytes + "\n").getBytes(StandardCharsets.UTF_8));
            try {
                content.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
            } catch (IOException failure) {
                throw new BadInputException(name + " cannot be read", failure);
            }
        });
        return Hashes.of(digest);
    }

    @Override
    public String rootOf(String source) {
        return OpenedSpec.lastPartOf(source);
    }

    /** A path that leaves the paper's folder may be private, and gives none. */
    @Override
    public String foldersOf(String source) {
        Path path = Arguments.path(source).normalize();
        return path.isAbsolute() || path.startsWith("..")
                ? ""
                : RerunPaths.foldersOf(path.toString().replace(File.separatorChar, '/'));
    }

    @Override
    public String copy(String source, GrowingRun.Sink sink) {
        return RunCopier.copy(pathOf(source), sink);
    }

    private Path pathOf(String source) {
        if (RunSource.STORED.matches(source)) {
            throw new BadInputException(
                    source + " is a dataset of a server. Give the path of its files as its source.");
        }
        return file.resolveSibling(Arguments.path(source));
    }
}
