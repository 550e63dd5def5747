package dev.whittle.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.whittle.bench.campaign.PlainText;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Installation;
import dev.whittle.cli.selectors.SelectorLibrary;
import dev.whittle.cli.selectors.SelectorSources;
import dev.whittle.flatzinc.CandidateFlatZinc;
import dev.whittle.flatzinc.syntax.FlatZincException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Flattens a MiniZinc model with a selector on each constraint. Where that fails though the model itself is right, it
 * takes selectors away from the constraints that seem to be the cause, and tries again.
 */
final class SelectorFlattening {
    private static final String SOLVER = """
            {"id": "dev.whittle.explain", "name": "Whittle", "version": "0", "executable": "none", "mznlib": "lib"}""";
    private static final String INCONSISTENT = "model inconsistency detected";
    private static final Pattern ABOUT_BOUNDS = Pattern.compile("(?i)bound|infinit|finite|overflow");
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*");

    private final Sources sources;
    private final TemporaryFolder folder;
    private final NormalizedSources copies;
    private final SelectorSources rewriter;

    /** The copies of each model file, by the name under which the user knows it. */
    private final Map<String, Set<Path>> files = new LinkedHashMap<>();

    private SelectorFlattening(Sources sources, boolean namedOnly, TemporaryFolder folder) {
        this.sources = sources;
        this.folder = folder;
        copies = new NormalizedSources(folder.file("sources"));
        rewriter = new SelectorSources(namedOnly);
    }

    static ExplainableModel run(Sources sources, boolean namedOnly, Console console)
            throws IOException, InterruptedException {
        new JsonData(sources).requireSmallIntegers();
        try (TemporaryFolder folder = TemporaryFolder.create()) {
            return new SelectorFlattening(sources, namedOnly, folder).flatten(console);
        }
    }

    private ExplainableModel flatten(Console console) throws IOException, InterruptedException {
        List<String> flags = new ArrayList<>(SelectorLibrary.FLAGS);
        flags.addAll(List.of("--solver", writeLibrary().toString()));
        List<String> operands = copies.copyAll(sources);
        readModels();
        for (boolean first = true; ; first = false) {
            writeModels();
            MiniZinc.Compilation compiled = MiniZinc.compile(flags, operands, sources.data(), folder);
            String said = compiled.messages();
            boolean changed;
            if (!compiled.succeeded()) {
                if (first) {
                    sources.load(console); // says what is wrong with the model as written, if anything
                }
                changed = fixCauseOf(said);
            } else if (said.contains(INCONSISTENT) && anyPlaceIn(said, rewriter::keepWhole)) {
                changed = true; // a loop's range or a let's parameter is undefined
            } else {
                try {
                    return read(compiled, console);
                } catch (FlatZincException refusal) {
                    said = String.valueOf(refusal.getMessage());
                    if (!rewriter.fixDefinitions(true, List.of()) && !rewriter.fixDefinitions(true, wordsOf(said))) {
                        throw refusal;
                    }
                    changed = true;
                }
            }
            if (!changed) {
                throw new UsageException("the model cannot be explained, as MiniZinc does not flatten it once its "
                        + "constraints may be dropped:\n" + copies.aboutOriginals(said));
            }
        }
    }

    private boolean fixCauseOf(String error) {
        return (ABOUT_BOUNDS.matcher(error).find() && rewriter.fixDefinitions(false, List.of()))
                || anyPlaceIn(error, rewriter::fixAt)
                || rewriter.fixDefinitions(false, List.of())
                || rewriter.fixDefinitions(true, List.of());
    }

    /** Tries the lines of the user's files that a message names, until the action succeeds. */
    private boolean anyPlaceIn(String message, BiPredicate<String, Integer> action) {
        for (Map.Entry<String, Set<Path>> file : files.entrySet()) {
            for (Path copy : file.getValue()) {
                Pattern place =
                        Pattern.compile("[/\\\\]" + Pattern.quote(String.valueOf(copy.getFileName())) + ":(\\d{1,9})");
                if (place.matcher(message)
                        .results()
                        .anyMatch(line -> action.test(file.getKey(), Integer.valueOf(line.group(1))))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static List<String> wordsOf(String refusal) {
        return WORD.matcher(refusal).results().map(MatchResult::group).toList();
    }

    private ExplainableModel read(MiniZinc.Compilation compiled, Console console) throws IOException {
        try (InputStream input = Files.newInputStream(compiled.flatZinc())) {
            CandidateFlatZinc file = CandidateFlatZinc.read(
                    input, sources.files().get(0) + " (flattened)", CandidateFlatZinc.Choice.MARKED);
            if (!compiled.messages().isEmpty()) {
                console.err().println(copies.aboutOriginals(compiled.messages()));
            }
            return new ExplainableModel(
                    file,
                    candidate -> rewriter.constraintOf(
                            (int) candidate.place(),
                            candidate.label(),
                            file.flat().names()::inUsersTerms),
                    rewriter.fixed(),
                    Files.readAllBytes(compiled.outputModel()));
        }
    }

    private void readModels() throws IOException {
        Map<Path, String> given = new HashMap<>();
        sources.models().forEach(model -> given.put(model.toAbsolutePath().normalize(), model.toString()));
        Path here = Path.of("").toAbsolutePath();
        for (Path file : NormalizedSources.modelFiles(sources)) {
            String name = given.getOrDefault(file, (file.startsWith(here) ? here.relativize(file) : file).toString());
            files.put(
                    name,
                    new HashSet<>(List.of(
                            copies.copyOf(name), copies.copyOf(NormalizedSources.withLowerCaseExtension(name)))));
            rewriter.add(name, PlainText.of(file));
        }
    }

    private void writeModels() throws IOException {
        for (Map.Entry<String, Set<Path>> file : files.entrySet()) {
            byte[] content = rewriter.rewritten(file.getKey(), this::copyIfAbsolute);
            for (Path copy : file.getValue()) {
                Files.write(copy, content);
            }
        }
    }

    /** A relative path finds the copy by itself. */
    private String copyIfAbsolute(String included) {
        return included.startsWith("/") ? folder.file("sources") + included : included;
    }

    /** Gives the solver configuration. */
    private Path writeLibrary() throws IOException {
        Path library = Files.createDirectory(folder.file("lib"));
        try (Stream<Path> own = Files.list(Installation.solverConfiguration().resolveSibling("lib"))) {
            for (Path file : own.filter(Files::isRegularFile).toList()) {
                String name = String.valueOf(file.getFileName());
                Files.writeString(
                        library.resolve(name),
                        SelectorLibrary.extend(name, Files.readString(file, ISO_8859_1)),
                        ISO_8859_1);
            }
        }
        return Files.writeString(folder.file("explain.msc"), SOLVER);
    }
}
