package dev.whittle.bench.campaign;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import dev.whittle.cluster.job.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a campaign from HOCON. */
public final class CampaignFile {
    private static final int FORMAT = 1;
    private static final int MOST_WORKERS = 100_000;

    private final Path file;
    private final Path folder;
    private final Map<String, ExternalSolver> solvers = new LinkedHashMap<>();

    private CampaignFile(Path file) {
        this.file = file;
        folder = file.toAbsolutePath().resolveSibling(".").normalize();
    }

    /**
     * Reads and checks the file.
     *
     * @throws CampaignException at the first mistake, with its line
     */
    public static Campaign read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new CampaignException("there is no campaign file " + file);
        }
        return new CampaignFile(file).campaign();
    }

    private Campaign campaign() throws IOException {
        Setting root = parse();
        Optional<Setting> format = root.find("format");
        if (format.isPresent() && format.get().number(1, Integer.MAX_VALUE) > FORMAT) {
            throw format.get().mistake("this format needs a later release of Whittle");
        }
        root.allowing("format", "name", "folder", "instances", "configurations", "baseline", "seeds", "limits");
        List<Configuration> configurations = configurations(root.get("configurations"));
        List<Long> seeds = root.find("seeds").map(CampaignFile::seeds).orElse(List.of(1L));
        Setting limits = root.get("limits").allowing("time", "memory");
        String stem = file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
        return new Campaign(
                root.find("name").map(Setting::text).orElse(stem),
                new Instances(root.find("folder").map(this::folder).orElse(folder)).of(root.get("instances")),
                configurations,
                seeds,
                new Limits(
                        limits.get("time").seconds(),
                        limits.find("memory").map(Setting::bytes).orElse(0L)),
                baseline(root, configurations),
                List.copyOf(solvers.values()));
    }

    private Setting parse() throws IOException {
        try {
            Config config = HoconIncluder.parse(file).toConfig();
            return new Setting("the campaign", config.resolve().root(), file + ":1");
        } catch (ConfigException e) {
            String prefix = e.origin() == null ? "" : e.origin().description() + ": ";
            String message = String.valueOf(e.getMessage()).replace(prefix, "");
            String hint = e instanceof ConfigException.UnresolvedSubstitution ? "; set it in the environment" : "";
            throw new CampaignException(Setting.placeOf(e.origin(), file + ":1") + ": " + message + hint, e);
        } catch (InvalidPathException e) {
            throw new CampaignException(file + ": cannot include '" + e.getInput() + "': " + e.getReason(), e);
        }
    }

    private Path folder(Setting setting) {
        Path path = folder.resolve(setting.text()).normalize();
        if (!Files.isDirectory(path)) {
            throw setting.mistake("there is no folder " + path);
        }
        return path;
    }

    private List<Configuration> configurations(Setting all) {
        if (all.entries().isEmpty()) {
            throw all.mistake("'configurations' is empty");
        }
        return all.entries().stream().map(this::configuration).toList();
    }

    private Configuration configuration(Setting setting) {
        setting.allowing("solver", "flags", "threads", "workers");
        ExternalSolver solver = setting.find("solver")
                .filter(name -> !name.text().equals(Configuration.WHITTLE))
                .map(this::solver)
                .orElse(null);
        List<String> flags =
                setting.find("flags").map(given -> flags(given, solver)).orElse(List.of());
        long threads = setting.find("threads")
                .map(count -> count.number(1, Options.MOST_THREADS))
                .orElse(1L);
        long workers = setting.find("workers")
                .map(count -> count.number(0, MOST_WORKERS))
                .orElse(0L);
        if (solver != null && workers > 0) {
            throw setting.get("workers").mistake("only Whittle can take the whole cluster");
        }
        if (solver != null && threads > 1 && !solver.standardFlags().contains("-p")) {
            throw setting.get("threads").mistake(solver.id() + " runs on one thread only");
        }
        String id = solver == null ? Configuration.WHITTLE : solver.id();
        return new Configuration(setting.key(), id, flags, (int) threads, (int) workers);
    }

    private ExternalSolver solver(Setting name) {
        try {
            ExternalSolver solver = ExternalSolver.find(name.text(), folder);
            if (!solvers.computeIfAbsent(solver.id(), id -> solver).equals(solver)) {
                throw name.mistake("another solver of this campaign has the id " + solver.id() + " too; change one");
            }
            return solver;
        } catch (IllegalArgumentException e) {
            throw name.mistake(String.valueOf(e.getMessage()));
        }
    }

    private static List<String> flags(Setting setting, @Nullable ExternalSolver solver) {
        List<String> flags = setting.items().stream()
                .flatMap(item -> Pattern.compile("[\\s=]+").splitAsStream(item.text()))
                .filter(word -> !word.isEmpty())
                .toList();
        try {
            AllowedFlags.check(flags, solver);
            return flags;
        } catch (IllegalArgumentException e) {
            throw setting.mistake(String.valueOf(e.getMessage()));
        }
    }

    private static List<Long> seeds(Setting setting) {
        Set<Long> seeds = new LinkedHashSet<>();
        for (Setting seed : setting.someItems()) {
            if (!seeds.add(seed.number(0, Integer.MAX_VALUE))) {
                throw seed.mistake("the seed " + seed.text() + " is given twice");
            }
        }
        return List.copyOf(seeds);
    }

    private static String baseline(Setting root, List<Configuration> configurations) {
        List<String> names = configurations.stream().map(Configuration::name).toList();
        String name = root.find("baseline").map(Setting::text).orElse(names.get(0));
        if (!names.contains(name)) {
            throw root.get("baseline").mistake("'" + name + "' is none of " + String.join(", ", names));
        }
        return name;
    }
}
