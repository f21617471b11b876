package org.isopleth.formats.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files below a folder by name, and only those that {@link Folders#below} would list. Links are checked at
 * every access, since a file or a subfolder can be replaced by one.
 */
public final class ConfinedFolder {
    private static final Set<OpenOption> NO_LINK = Set.of(StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);

    private final Path folder;
    private final AtomicReference<@Nullable Path> firstTop = new AtomicReference<>();
    private final AtomicLong bytesRead = new AtomicLong();

    /**
     * The attributes that show whether a file has changed.
     *
     * @param identity the inode, where the system has them
     */
    public record Stamp(@Nullable Object identity, long bytes, FileTime modified) {}

    public ConfinedFolder(Path folder) {
        this.folder = folder;
    }

    /** Returns the real path that the folder had when it was first seen, so that a later link cannot redirect it. */
    private Path top() throws IOException {
        Path top = firstTop.get();
        if (top == null) {
            top = folder.toRealPath();
            firstTop.set(top);
        }
        return top;
    }

    private Path unresolved(String name) throws IOException {
        try {
            if (name.isEmpty()) {
                return top();
            }
            if (!name.startsWith("/")
                    && Arrays.stream(name.split("/"))
                            .noneMatch(part -> part.isEmpty() || FileListing.isIgnored(part))) {
                return top().resolve(name);
            }
        } catch (InvalidPathException unspellable) {
            throw new IOException(unspellable);
        }
        throw new NoSuchFileException(name);
    }

    /** Returns the path of a subfolder, whose name ends in a slash. It must not be reached through a link. */
    private Path subfolder(String name) throws IOException {
        Path path = unresolved(name);
        if (!path.startsWith(top()) || !path.toRealPath().equals(path) || !Files.isDirectory(path)) {
            throw new NoSuchFileException(name);
        }
        return path;
    }

    public Path realPath(String name) throws IOException {
        subfolder(name.substring(0, name.lastIndexOf('/') + 1));
        Path real = unresolved(name).toRealPath();
        if (!real.startsWith(top()) || !Files.isRegularFile(real, LinkOption.NOFOLLOW_LINKS)) {
            throw new NoSuchFileException(name);
        }
        return real;
    }

    /** Returns the file's stamp, or null unless it is a file that may be read. */
    @Nullable
    public Stamp stampOf(String name) {
        try {
            return stampAt(realPath(name));
        } catch (IOException gone) {
            return null;
        }
    }

    @Nullable
    public Stamp stampOfSubfolder(String name) {
        try {
            return stampAt(subfolder(name));
        } catch (IOException gone) {
            return null;
        }
    }

    private static Stamp stampAt(Path real) throws IOException {
        var attributes = Files.readAttributes(real, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return new Stamp(attributes.fileKey(), attributes.size(), attributes.lastModifiedTime());
    }

    /** Returns the names in a subfolder, or an empty list if it is gone. */
    public List<String> namesIn(String subfolder) {
        try {
            return Folders.children(subfolder(subfolder)).stream()
                    .map(child -> child.getFileName().toString())
                    .filter(name -> !FileListing.isIgnored(name))
                    .map(name -> subfolder + name)
                    .toList();
        } catch (IOException gone) {
            return List.of();
        }
    }

    /** Returns why an entry may not be read, in the same words as {@link Folders}. For a folder it returns null. */
    @Nullable
    public String whySkipped(String name) {
        try {
            Path real = unresolved(name).toRealPath();
            return !real.startsWith(top()) ? Folders.LEADS_OUT : Files.isDirectory(real) ? null : Folders.NO_FILE;
        } catch (IOException broken) {
            return Folders.BROKEN;
        }
    }

    /** Returns the first {@code length} bytes of a file, ignoring anything that is appended later. */
    public InputFile file(String name, long length, ScanPosition scanPosition) {
        return new InputFile(name, name, length, length, () -> open(name, length), null, scanPosition);
    }

    /** Opens a file. The stream skips without reading, and fails if the file ends before {@code length}. */
    public InputStream open(String name, long length) throws IOException {
        SeekableByteChannel channel = channelAt(realPath(name));
        return new BlockStream() {
            private long position;

            @Override
            int readBlock(byte[] target, int offset, int max) throws IOException {
                if (position == length) {
                    return -1;
                }
                int count = channel.read(ByteBuffer.wrap(target, offset, (int) Math.min(max, length - position)));
                if (count < 0) {
                    throw new EOFException();
                }
                position += count;
                bytesRead.addAndGet(count);
                return count;
            }

            @Override
            public long skip(long max) throws IOException {
                long count = Math.max(0, Math.min(max, length - position));
                position += count;
                channel.position(position);
                return count;
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }

    /**
     * Opens a file one folder at a time where the system allows, so that no folder can become a link after it was
     * checked.
     */
    private SeekableByteChannel channelAt(Path real) throws IOException {
        try (DirectoryStream<Path> start = Files.newDirectoryStream(top())) {
            return start instanceof SecureDirectoryStream<Path> secure
                    ? channelBelow(secure, top().relativize(real))
                    : Files.newByteChannel(real, NO_LINK);
        }
    }

    private static SeekableByteChannel channelBelow(SecureDirectoryStream<Path> folder, Path path) throws IOException {
        if (path.getNameCount() == 1) {
            return folder.newByteChannel(path, NO_LINK);
        }
        try (var next = folder.newDirectoryStream(path.getName(0), LinkOption.NOFOLLOW_LINKS)) {
            return channelBelow(next, path.subpath(1, path.getNameCount()));
        }
    }

    public long bytesRead() {
        return bytesRead.get();
    }
}
