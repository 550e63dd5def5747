package dev.whittle.cli.input;

import static java.util.Objects.requireNonNull;

import dev.whittle.bench.campaign.Includes;
import dev.whittle.bench.campaign.PlainText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Copies, in plain UTF-8, of sources that MiniZinc would refuse or misread for their encoding or extension. Each copy
 * lies at its original's absolute path below one folder. So includes still find each other, and removing that folder
 * from a message makes it name the original.
 */
final class NormalizedSources {
    private final Path folder;

    NormalizedSources(Path folder) {
        this.folder = folder;
    }

    /** The files to name to MiniZinc: the sources' own, unless one of them or of their includes needs a copy. */
    List<String> operandsFor(Sources sources) throws IOException {
        return arePlain(sources.files(), modelFiles(sources)) ? sources.files() : copyAll(sources);
    }

    /** The models and the files that they include from beside themselves, by their absolute paths. */
    static Set<Path> modelFiles(Sources sources) throws IOException {
        Set<Path> included = new LinkedHashSet<>();
        for (Path model : sources.models()) {
            included.addAll(Includes.withModel(model));
        }
        return included;
    }

    /** Copies the sources and their includes, and gives the files to name to MiniZinc. */
    List<String> copyAll(Sources sources) throws IOException {
        for (Path file : modelFiles(sources)) {
            copy(file, file.toString());
        }
        List<String> operands = new ArrayList<>();
        for (String file : sources.files()) {
            operands.add(copy(Path.of(file), withLowerCaseExtension(file)).toString());
        }
        return operands;
    }

    String aboutOriginals(String message) {
        return message.replace(folder.toString(), "");
    }

    private static boolean arePlain(List<String> operands, Set<Path> included) throws IOException {
        for (String file : operands) {
            if (!file.equals(withLowerCaseExtension(file)) || !PlainText.is(Path.of(file))) {
                return false;
            }
        }
        for (Path file : included) {
            if (!PlainText.is(file)) {
                return false;
            }
        }
        return true;
    }

    /** Where the copy with this name lies. */
    Path copyOf(String name) {
        Path absolute = Path.of(name).toAbsolutePath().normalize();
        return folder.resolve(absolute.subpath(0, absolute.getNameCount()));
    }

    private Path copy(Path file, String name) throws IOException {
        Path copy = copyOf(name);
        Files.createDirectories(requireNonNull(copy.getParent()));
        return Files.write(copy, PlainText.of(file));
    }

    static String withLowerCaseExtension(String file) {
        int dot = file.lastIndexOf('.');
        return file.matches("(?is).*\\.(mzn|dzn|json)")
                ? file.substring(0, dot) + file.substring(dot).toLowerCase(Locale.ROOT)
                : file;
    }
}
