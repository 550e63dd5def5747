package dev.whittle.cli.explain;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.input.ExplainableModel;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Command;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.process.Console;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.Ending;
import dev.whittle.engine.explain.CorrectionSet;
import dev.whittle.engine.explain.UnsatisfiableSet;
import dev.whittle.flatzinc.CandidateFlatZinc;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What is printed when the time is up, which a whole command could show only by a race. */
class ExplanationPrinterTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void aSetThatIsNotProvedMinimalSaysSo() throws IOException {
        ExplanationPrinter printer = printer(Finding.of(new UnsatisfiableSet(new int[] {0, 1}, 1, null, 2)), Map.of());
        printer.printJson(Ending.TIME_LIMIT);
        assertFalse(JsonObject.parse(out.toString(UTF_8)).flag("minimal"));
        out.reset();
        printer.printText();
        assertEquals("""
                Unsatisfiable: these 2 constraints cannot hold together. Stopped early, so the set may not be minimal.
                m.fzn:1: int_le(a, 0)
                m.fzn:2: int_le(a, 1)
                """, out.toString(UTF_8));
    }

    @Test
    void aSetToDropDoesNotProveThatOneIsNeeded() throws IOException {
        Finding found = Finding.of(new CorrectionSet(new int[] {1}, new long[] {0}, 0, false));
        printer(found, Map.of(Flag.DROP, List.of())).printText();
        assertTrue(out.toString(UTF_8).startsWith("Stopped early: drop this constraint"), out::toString);
    }

    private ExplanationPrinter printer(Finding finding, Map<Flag, List<String>> flags) {
        byte[] text = "var 0..2: a; constraint int_le(a, 0);\nconstraint int_le(a, 1); solve satisfy;".getBytes(UTF_8);
        CandidateFlatZinc file =
                CandidateFlatZinc.read(new ByteArrayInputStream(text), "m.fzn", CandidateFlatZinc.Choice.ALL);
        return new ExplanationPrinter(
                ExplainableModel.ofFlatZinc(file, "m.fzn"),
                finding,
                new Arguments(Command.EXPLAIN, flags, List.of()),
                new Console(out, System.err, false));
    }
}
