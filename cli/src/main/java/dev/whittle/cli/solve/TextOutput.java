package dev.whittle.cli.solve;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.whittle.client.json.Json;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.work.Solution;
import dev.whittle.flatzinc.Output;
import dev.whittle.flatzinc.SolutionPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/** The output that MiniZinc expects of a solver. Events and progress have no place in it. */
final class TextOutput implements OutputFormat {
    private static final byte[] SEPARATOR = "----------\n".getBytes(US_ASCII);

    private final OutputStream out;
    private final SolutionPrinter printer;

    TextOutput(List<Output> outputs, OutputStream out) {
        this.out = out;
        printer = new SolutionPrinter(outputs, out);
    }

    @Override
    public void solution(Solution solution, Map<String, Object> statistics) throws IOException {
        printer.print(solution.values());
        write(statistics);
        out.write(SEPARATOR);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void event(SolveEvent event) {}

    @Override
    public void progress(Progress progress) {}

    @Override
    public void core(List<String> identifiers) throws IOException {
        out.write(("%%%mzn-core: [" + String.join(", ", identifiers) + "]\n").getBytes(US_ASCII));
    }

    @Override
    public void end(SolveStatus status, Ending ending, Map<String, Object> statistics) throws IOException {
        String marker = switch (status) {
            case OPTIMAL, ALL_SOLUTIONS -> "==========\n";
            case UNSATISFIABLE -> "=====UNSATISFIABLE=====\n";
            case UNBOUNDED -> "=====UNBOUNDED=====\n";
            case UNKNOWN -> "=====UNKNOWN=====\n";
            case SATISFIED -> "";
        };
        out.write(marker.getBytes(US_ASCII));
        write(statistics);
        out.flush();
    }

    private void write(Map<String, Object> statistics) throws IOException {
        if (statistics.isEmpty()) {
            return;
        }
        StringBuilder block = new StringBuilder();
        for (Map.Entry<String, Object> entry : statistics.entrySet()) {
            block.append("%%%mzn-stat: ").append(entry.getKey()).append('=');
            block.append(text(entry.getValue())).append('\n');
        }
        out.write(block.append("%%%mzn-stat-end\n").toString().getBytes(US_ASCII));
    }

    private static String text(Object value) {
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        return value instanceof Number ? value.toString() : Json.of(value);
    }
}
