package org.isopleth.api;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.isopleth.library.Library;
import org.isopleth.library.Projects;
import org.isopleth.library.Refusal;
import org.isopleth.library.StoredDataset;
import org.isopleth.library.Words;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;

/**
 * One request.
 *
 * @param library as the caller may use it
 * @param tasks the caller's turn on the pool that the pages use too
 * @param base the server's address, with a slash at its end
 */
record Call(Library library, Executor tasks, String base, HttpServletRequest request) {
    static final String ROOT = "/api/v1";
    private static final int MOST_SPEC_BYTES = 2 << 20;

    <T> T compute(Supplier<T> work) {
        return await(CompletableFuture.supplyAsync(work, tasks));
    }

    static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            if (failure.getCause() instanceof OutOfMemoryError) {
                throw new Refusal(Refusal.Kind.TOO_LARGE, "The server has too little memory for this just now.");
            }
            throw failure;
        }
    }

    /** The figure spec in the body, with the caller's datasets as its runs. */
    FigureSpec spec() throws IOException {
        byte[] body = request.getInputStream().readNBytes(MOST_SPEC_BYTES + 1);
        if (body.length > MOST_SPEC_BYTES) {
            throw new Refusal(Refusal.Kind.TOO_LARGE, "A figure spec has at most " + Words.size(MOST_SPEC_BYTES) + ".");
        }
        FigureSpec spec =
                SpecJson.read(new String(body, StandardCharsets.UTF_8).replaceFirst("^\ufeff", ""), "The spec");
        return compute(() -> library.datasets().resolve(spec));
    }

    /** By its id, or by its source. */
    StoredDataset dataset(String id) {
        return library.datasets()
                .find(id.startsWith(StoredDataset.PREFIX) ? id : StoredDataset.PREFIX + id)
                .orElseThrow(() -> Refusal.notFound("That dataset"));
    }

    /** The id of the caller's project with that id or name; the private one if it is empty. */
    String project(String idOrName) {
        if (idOrName.isEmpty()) {
            return library.access().signedIn().privateProject();
        }
        List<Projects.Project> found = library.projects().list().stream()
                .filter(project ->
                        project.id().equals(idOrName) || project.name().equalsIgnoreCase(idOrName))
                .toList();
        if (found.size() > 1) {
            throw new BadInputException("Several of your projects are named " + idOrName + ". Give the id of one.");
        }
        return found.stream()
                .findFirst()
                .orElseThrow(() -> new Refusal(Refusal.Kind.NOT_FOUND, "You are in no project named " + idOrName + "."))
                .id();
    }
}
