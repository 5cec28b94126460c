package dev.hasp.cli.resident;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What some files were like at one moment. */
record FileStamps(List<Path> files, List<Stamp> stamps) {
    static FileStamps of(List<Path> files) throws IOException {
        List<Stamp> stamps = new ArrayList<>();
        for (Path file : files) {
            BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
            stamps.add(new Stamp(seen.fileKey(), seen.lastModifiedTime(), seen.size()));
        }
        return new FileStamps(files, stamps);
    }

    /** @throws IOException if one is gone */
    boolean haveChanged() throws IOException {
        return !of(files).equals(this);
    }

    record Stamp(@Nullable Object inode, FileTime modified, long size) {}
}
