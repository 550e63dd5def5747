package dev.whittle.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.bench.campaign.Campaign;
import dev.whittle.bench.campaign.CampaignException;
import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.PlannedRun;
import dev.whittle.bench.json.JsonFormat;
import dev.whittle.bench.process.RunRequest;
import dev.whittle.cluster.task.Folders;
import dev.whittle.cluster.task.Task;
import dev.whittle.cluster.task.TaskBundle;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Makes a run's task for a server, which takes only FlatZinc. A model is flattened once for each solver. */
final class RunFlattener implements AutoCloseable {
    private static final String FLAT_FILE = "model.fzn";

    private record Key(String instance, String solver) {}

    private final Map<String, String> selectors = new HashMap<>();
    private final Map<Key, Path> flattened = new HashMap<>();
    private final Path scratch = Files.createTempDirectory("whittle-flat");

    RunFlattener(Campaign campaign, Path solverConfiguration) throws IOException {
        selectors.put(Configuration.WHITTLE, solverConfiguration.toString());
        campaign.solvers().forEach(solver -> selectors.put(solver.id(), solver.selector()));
    }

    /** Throws a {@link CampaignException} if MiniZinc refuses the model. */
    TaskBundle bundle(PlannedRun run, Task task) throws IOException, InterruptedException {
        RunRequest request = RunRequest.of(run);
        if (request.isFlat()) {
            return TaskBundle.of(task);
        }
        Key key = new Key(run.instance().name(), run.configuration().solver());
        Path file = flattened.get(key);
        if (file == null) {
            file = flatten(run, TaskBundle.of(task));
            flattened.put(key, file);
        }
        RunRequest flat = new RunRequest(
                List.of(FLAT_FILE), "", request.method(), request.configuration(), request.seed(), request.limits());
        return new TaskBundle(JsonFormat.bytes(flat), Map.of(FLAT_FILE, Files.readAllBytes(file)));
    }

    @Override
    public void close() {
        Folders.delete(scratch);
    }

    private Path flatten(PlannedRun run, TaskBundle sources) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(scratch, "sources");
        Path file = Files.createTempFile(scratch, "model", ".fzn");
        sources.unpack(folder);
        String solver = run.configuration().solver();
        List<String> words =
                new ArrayList<>(List.of("minizinc", "--compile", "--no-output-ozn", "--fzn", file.toString()));
        Collections.addAll(words, "--solver", Objects.requireNonNull(selectors.get(solver)));
        if (solver.equals(Configuration.WHITTLE)) {
            words.add("--no-half-reifications"); // as `whittle solve` flattens
        }
        if (!run.instance().parameters().isEmpty()) {
            Collections.addAll(words, "-D", run.instance().parameters());
        }
        run.instance()
                .operands()
                .forEach(operand -> words.add(folder.resolve(operand).toString()));
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        try (InputStream output = process.getInputStream()) {
            String said = new String(output.readAllBytes(), UTF_8).strip();
            if (process.waitFor() != 0) {
                throw new CampaignException("MiniZinc could not flatten it: " + said);
            }
            return file;
        } finally {
            process.destroyForcibly();
            Folders.delete(folder);
        }
    }
}
