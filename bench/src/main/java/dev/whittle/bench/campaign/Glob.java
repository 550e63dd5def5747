package dev.whittle.bench.campaign;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds files by a pattern with {@code *}, {@code **}, {@code ?}, {@code [ab]} and <code>{a,b}</code>. */
final class Glob {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private Glob() {}

    /** The matches in order of name. A file that has exactly that name is the only match, whatever its characters. */
    static List<Path> expand(Path folder, String pattern) throws IOException {
        Matcher wildcard = WILDCARD.matcher(pattern);
        if (!wildcard.find() || isFile(folder, pattern)) {
            return isFile(folder, pattern) ? List.of(folder.resolve(pattern).normalize()) : List.of();
        }
        int start = pattern.lastIndexOf('/', wildcard.start()) + 1;
        Path base = folder.resolve(pattern.substring(0, start)).normalize();
        if (!Files.isDirectory(base)) {
            return List.of();
        }
        String rest = pattern.substring(start);
        int depth = rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
        // As in a shell, **/ also stands for no folder at all.
        String glob = rest.contains("{") ? rest : rest.replace("**/", "{**/,}");
        PathMatcher matcher = base.getFileSystem().getPathMatcher("glob:" + glob);
        try (Stream<Path> files = Files.walk(base, depth, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> Files.isRegularFile(file) && matcher.matches(base.relativize(file)))
                    .sorted()
                    .toList();
        }
    }

    private static boolean isFile(Path folder, String name) {
        return new File(name).isAbsolute() ? new File(name).isFile() : new File(folder.toFile(), name).isFile();
    }
}
