package dev.whittle.bench.campaign;

import static java.util.Objects.requireNonNull;

import dev.whittle.cluster.task.Input;
import dev.whittle.serialization.checkpoint.Digests;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Turns the entries of {@code instances} into instances, each with every file that it needs. */
final class Instances {
    private final Path folder;
    private final Includes includes = new Includes();
    private final Map<Path, String> digests = new HashMap<>();
    private final Map<String, Instance> byName = new LinkedHashMap<>();

    Instances(Path folder) {
        this.folder = folder;
    }

    List<Instance> of(Setting entries) {
        for (Setting entry : entries.someItems()) {
            try {
                add(entry);
            } catch (PatternSyntaxException e) {
                throw entry.mistake("'" + e.getPattern() + "' is no pattern of files: " + e.getDescription());
            } catch (IOException | UncheckedIOException | InvalidPathException e) {
                throw entry.mistake("cannot read " + e.getMessage());
            }
        }
        return List.copyOf(byName.values());
    }

    private void add(Setting entry) throws IOException {
        if (!entry.isObject()) {
            for (Path model : files(entry, ".fzn", ".mzn")) {
                add(entry, nameOf(model), List.of(model), "");
            }
            return;
        }
        entry.allowing("model", "data", "parameters", "name");
        List<List<Path>> combinations = combinations(entry);
        String parameters = entry.find("parameters").map(Setting::text).orElse("");
        for (List<Path> files : combinations) {
            String found = nameOf(files.get(files.size() - 1));
            String name = entry.find("name")
                    .map(given -> combinations.size() == 1 ? given.text() : given.text() + "/" + found)
                    .orElse(parameters.isEmpty() ? found : found + " " + parameters);
            add(entry, name, files, parameters);
        }
    }

    /** Each model with each data file. */
    private List<List<Path>> combinations(Setting entry) throws IOException {
        Optional<Setting> data = entry.find("data");
        boolean hasData = data.isPresent() || entry.find("parameters").isPresent();
        List<Path> models = hasData ? files(entry.get("model"), ".mzn") : files(entry.get("model"), ".fzn", ".mzn");
        if (data.isEmpty()) {
            return models.stream().map(List::of).toList();
        }
        if (models.size() > 1) {
            throw entry.get("model").mistake("data needs one model, but " + models.size() + " match");
        }
        return files(data.get(), ".dzn", ".json").stream()
                .map(file -> List.of(models.get(0), file))
                .toList();
    }

    private List<Path> files(Setting patterns, String... extensions) throws IOException {
        Set<Path> files = new LinkedHashSet<>();
        for (Setting pattern : patterns.someItems()) {
            List<Path> matches = Glob.expand(folder, pattern.text());
            if (matches.isEmpty()) {
                throw pattern.mistake("no file matches '" + pattern.text() + "' in " + folder);
            }
            for (Path match : matches) {
                if (Stream.of(extensions).noneMatch(match.toString()::endsWith)) {
                    throw pattern.mistake(match + " is no " + String.join(" or ", extensions) + " file");
                }
            }
            files.addAll(matches);
        }
        return List.copyOf(files);
    }

    private void add(Setting entry, String name, List<Path> operands, String parameters) throws IOException {
        Map<Path, ModelText> texts = includes.from(operands.get(0));
        // MiniZinc would call such a model satisfied, and every configuration would seem to solve it.
        if (operands.get(0).toString().endsWith(".mzn")
                && texts.values().stream().noneMatch(text -> text.constrains() || text.method() != null)) {
            throw entry.mistake(operands.get(0) + " has neither a constraint nor a solve item");
        }
        SolveMethod method = texts.values().stream()
                .map(ModelText::method)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(SolveMethod.SATISFY);
        Set<Path> sources = new LinkedHashSet<>(texts.keySet());
        sources.addAll(operands);
        Path root = commonFolder(sources);
        List<Input> inputs = new ArrayList<>();
        for (Path source : sources) {
            if (!digests.containsKey(source)) {
                digests.put(source, Digests.ofFile(source));
            }
            inputs.add(new Input(relative(root, source), source, digests.get(source)));
        }
        List<String> names =
                operands.stream().map(operand -> relative(root, operand)).toList();
        Instance instance = new Instance(name, method, names, inputs, parameters);
        if (byName.put(name, instance) != null) {
            throw entry.mistake("two instances are called '" + name + "'; remove one, or give it a 'name'");
        }
    }

    private static Path commonFolder(Set<Path> files) {
        Path root = requireNonNull(files.iterator().next().getParent());
        for (Path file : files) {
            while (!file.startsWith(root)) {
                root = requireNonNull(root.getParent());
            }
        }
        return root;
    }

    private String nameOf(Path file) {
        return relative(folder, file).replaceFirst("^(\\.\\./)+", "").replaceFirst("\\.\\w+$", "");
    }

    private static String relative(Path root, Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }
}
