package dev.whittle.cli.command;

import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.ServerChoice;
import dev.whittle.cli.process.Console;
import dev.whittle.client.ServerClient;
import dev.whittle.client.json.Json;
import dev.whittle.client.json.JsonObject;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code whittle jobs} and {@code whittle cancel}. */
public final class JobCommands {
    private static final List<String> COLUMNS =
            List.of("id", "state", "owner", "priority", "threads", "seconds", "solutions", "objective", "name");
    private static final long POLL_MILLIS = 200;

    private JobCommands() {}

    public static void list(Arguments arguments, Console console) throws InterruptedException {
        List<JsonObject> jobs = ServerChoice.require(arguments).jobs();
        if (arguments.has(Flag.JOBS_AS_JSON)) {
            jobs.forEach(job -> console.println(Json.of(job.entries())));
            return;
        }
        List<List<String>> rows = new ArrayList<>(List.of(COLUMNS));
        for (JsonObject job : jobs) {
            rows.add(COLUMNS.stream().map(column -> cell(job, column)).toList());
        }
        int[] widths = IntStream.range(0, COLUMNS.size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> row : rows) {
            console.println(IntStream.range(0, widths.length)
                    .mapToObj(column -> row.get(column)
                            + " ".repeat(widths[column] - row.get(column).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }

    /** Returns once the job has ended. */
    public static void cancel(Arguments arguments) throws InterruptedException {
        ServerClient server = ServerChoice.require(arguments);
        String id = arguments.operands().get(0);
        for (JsonObject job = server.cancel(id); !job.has("ending"); job = server.job(id)) {
            Thread.sleep(POLL_MILLIS);
        }
        if (arguments.has(Flag.DELETE)) {
            server.delete(id);
        }
    }

    /** Another user's text must not steer the terminal. A job that has ended shows how. */
    private static String cell(JsonObject job, String column) {
        String key = !column.equals("state") || !job.has("ending")
                ? column
                : job.text("ending").equals("finished") && !job.text("format").equals("run") ? "status" : "ending";
        Object value = job.entries().get(key);
        String text = value instanceof BigDecimal decimal ? decimal.toPlainString() : Objects.toString(value, "-");
        return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
    }
}
