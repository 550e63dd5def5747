package dev.whittle.bench.result;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.whittle.bench.campaign.CampaignException;
import dev.whittle.bench.json.JsonFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a folder of results holds.
 *
 * @param results one for each run of the plan that has ended, in the plan's order
 * @param outdated how many results belong to no run of the plan
 * @param damagedLines the lines that cannot be read, such as one that a crash cut short; their runs count as not made
 */
public record ResultFolder(CampaignPlan plan, List<RunResult> results, int outdated, List<Integer> damagedLines) {
    static final int FORMAT = 1;
    static final String PLAN = "plan.json";
    static final String RESULTS = "results.jsonl";

    public static ResultFolder read(Path folder) throws IOException {
        return read(folder, readPlan(folder));
    }

    /** What a user should know of the results that do not count. */
    public List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (outdated > 0) {
            caveats.add("results of other settings or inputs are kept, but do not count: " + outdated);
        }
        if (!damagedLines.isEmpty()) {
            caveats.add("these lines of " + RESULTS + " cannot be read, and do not count: " + damagedLines);
        }
        return caveats;
    }

    static CampaignPlan readPlan(Path folder) throws IOException {
        Path file = folder.resolve(PLAN);
        if (!Files.isRegularFile(file)) {
            throw new CampaignException(folder + " holds no campaign's results: it has no " + PLAN);
        }
        CampaignPlan plan = parse(Files.readAllBytes(file), CampaignPlan.class, file);
        if (plan == null) {
            throw new CampaignException(
                    file + " is damaged; delete it and run the campaign again, which keeps the results");
        }
        return plan;
    }

    static ResultFolder read(Path folder, CampaignPlan plan) throws IOException {
        Path file = folder.resolve(RESULTS);
        // Latin-1 keeps the bytes as they are, also those of a character that was cut in two.
        List<String> lines = Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of();
        Map<String, RunResult> byId = new HashMap<>();
        List<Integer> damaged = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            RunResult result = parse(lines.get(i).getBytes(ISO_8859_1), RunResult.class, file);
            if (result != null && result.measurement() != null) {
                byId.merge(result.id(), result, ResultFolder::counted);
            } else if (!lines.get(i).isBlank()) {
                damaged.add(i + 1);
            }
        }
        List<RunResult> results =
                plan.runs().stream().map(byId::get).filter(Objects::nonNull).toList();
        return new ResultFolder(plan, results, byId.size() - results.size(), damaged);
    }

    /** The first result counts, unless it only says that the run could not be made. */
    private static RunResult counted(RunResult first, RunResult later) {
        return first.measurement().exit() == ExitReason.ABANDONED ? later : first;
    }

    private static <T> @Nullable T parse(byte[] json, Class<T> type, Path file) {
        try {
            int format = JsonFormat.tree(json).path("format").asInt();
            if (format > FORMAT) {
                throw new CampaignException(
                        file + " has format " + format + ", which needs a later release of Whittle");
            }
            return format < 1 ? null : JsonFormat.read(json, type);
        } catch (IOException damaged) {
            return null;
        }
    }
}
