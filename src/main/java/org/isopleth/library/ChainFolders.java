package org.isopleth.library;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.samples.BadInputException;
import org.springframework.stereotype.Service;

/** The runs in the folders that the host named. Picking one stores a copy of it as it is at that moment. */
@Service
public class ChainFolders {
    private final Library library;
    private final List<Path> folders;

    public record RunOnDisk(Path folder, FoundRun run) {
        public String title() {
            return folder.getFileName() + "/" + run.id();
        }
    }

    ChainFolders(Library library, LibraryFolders folders) {
        this.library = library;
        this.folders = folders.chains();
    }

    public boolean isEmpty() {
        return folders.isEmpty();
    }

    public List<RunOnDisk> runs() {
        return folders.stream()
                .flatMap(folder -> Runs.find(folder).stream().map(run -> new RunOnDisk(folder, run)))
                .toList();
    }

    public Library.Added add(RunOnDisk picked) {
        Upload upload = library.newUpload();
        try {
            for (String name : picked.run().files()) {
                Path file = picked.folder().resolve(name);
                try (InputStream content = Files.newInputStream(file)) {
                    upload.add(name, Files.size(file), content);
                } catch (IOException fault) {
                    throw new BadInputException(name + " can no longer be read. Reload the page.", fault);
                }
            }
            return library.add(Arrival.of(upload), List.of(picked.run()));
        } finally {
            upload.discard();
        }
    }
}
