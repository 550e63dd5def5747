package dev.whittle.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.Installed.Running;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** All but the last need MiniZinc, which {@code .ci/run} installs. */
class MiniZincIT extends EndToEnd {
    /** A set variable, arrays that do not start at 1, a disjunction, and an output item. */
    private static final String MODEL = """
            int: n;
            var set of 1..n: s;
            array[-1..1] of var 1..n: xs;
            array[0..1] of var bool: ps;
            var -1..1: i;
            constraint card(s) = 2 /\\ forall(j in -1..0)(xs[j] < xs[j + 1]) /\\ xs[i] in s;
            constraint ps[abs(i)] /\\ not ps[0] /\\ (i > 0 \\/ max(s) = pow(xs[0], 2));
            solve maximize 10 * (min(s) + max(s)) - sum(xs) - i;
            output ["\\(s) \\([xs[j] | j in -1..1]) \\(i)\\n"];
            """;

    private static final String BEST = "3..4 [1, 2, 3] 1\n----------\n==========\n";

    @Test
    void isRunByMiniZincOnceInstalled() throws Exception {
        assumeMiniZinc();
        assertEquals(0, installed.whittle("minizinc", "install").outcome().code());
        String model = installed.write("m.mzn", MODEL);
        Running run =
                installed.start(Map.of(), "minizinc", "--solver", "whittle", "--eliminate", "off", "-D", "n=4", model);
        assertEquals(BEST, run.outcome().results());
    }

    @Test
    void takesAGapLimitFromMiniZinc() throws Exception {
        assumeMiniZinc();
        assertEquals(0, installed.whittle("minizinc", "install").outcome().code());
        String model = installed.write(
                "m.mzn", "var 1..100: x; solve :: int_search([x], input_order, indomain_min) maximize 0.1 * x;");
        Running run = installed.start(
                Map.of(), "minizinc", "--solver", "whittle", "--gap", "0.01", "--absolute-gap", "0.3", model);
        assertEquals("x = 97;\n----------\n", run.outcome().results());
    }

    @Test
    void keepsMiniZincFromMisapplyingHalfReification() throws Exception {
        assumeMiniZinc();
        String model = installed.write(
                "m.mzn",
                "var opt 1..3: t; var opt 1..3: u; var 0..2: y; var bool: b; constraint b <-> [t, u][y] in {1, 3};");
        String printed = installed.whittle("solve", "--count", model).outcome().results();
        assertTrue(printed.contains("nSolutions=48\n"), printed); // 4 * 4 * 3, each with one value of b
    }

    @Test
    void solvesAModelWithDataAndPrintsItsOutputItem() throws Exception {
        assumeMiniZinc();
        String model = installed.write("a model.mzn", MODEL);
        assertEquals(
                BEST,
                installed
                        .whittle("solve", model, installed.write("d.dzn", "n = 4;"))
                        .outcome()
                        .results());
        Outcome withoutData = installed.whittle("solve", model).outcome();
        assertEquals(2, withoutData.code());
        assertTrue(withoutData.err().contains("a model.mzn:1"), withoutData.err());
    }

    @Test
    void readsSourcesHoweverTheyWereSavedAndBlamesTheOriginals() throws Exception {
        assumeMiniZinc();
        Path part = Files.createDirectory(folder.resolve("parts")).resolve("cap.mzn");
        Files.writeString(part, "% a comment ends with its line\rconstraint x < n;\r");
        Files.writeString(
                folder.resolve("M.MZN"), "include \"parts/cap.mzn\"; int: n; var 1..9: x; solve maximize x;", UTF_16);
        Files.writeString(folder.resolve("d.json"), "\uFEFF{\"n\": 4}");
        assertEquals(
                "x = 3;\n----------\n==========\n",
                installed.whittle("solve", "M.MZN", "d.json").outcome().results());

        Files.writeString(part, "\rconstraint x < unheardOf;");
        String complaint =
                installed.whittle("solve", "M.MZN", "d.json").outcome().err();
        assertTrue(complaint.contains("\n" + part.toRealPath() + ":2."), complaint);
    }

    @Test
    void namesTheJsonFileThatHasAValueOfTheWrongType() throws Exception {
        assumeMiniZinc();
        String model = installed.write("m.mzn", "int: n; var 1..n: x; solve maximize x;");
        String data = installed.write("d.json", "{\"n\": \"4\"}");
        Outcome outcome = installed.whittle("solve", model, data).outcome();
        assertEquals(2, outcome.code());
        assertTrue(outcome.err().contains("\nin " + data), outcome.err());
    }

    @Test
    void refusesAJsonIntegerThatMiniZincWouldCutDown() throws Exception {
        assumeMiniZinc();
        String model =
                installed.write("m.mzn", "array[1..1] of int: n; var 1..n[1]: x; solve maximize x; output [show(x)];");
        String data = installed.write("d.json", "{\"saved\": 1700000000000,\n\"n\": [2147483648]}");
        Outcome outcome = installed.whittle("solve", model, data).outcome();
        assertEquals(2, outcome.code());
        assertTrue(outcome.err().contains("d.json:2: MiniZinc would misread 2147483648"), outcome.err());

        installed.write("d.json", "{\"saved\": 1700000000000,\n\"n\": [3]}");
        assertEquals(
                "3\n----------\n==========\n",
                installed.whittle("solve", model, data).outcome().results());
    }

    @Test
    void printsTheBestSolutionWhenMiniZincIsSignalledToo() throws Exception {
        assumeMiniZinc();
        String model = installed.write("m.mzn", """
                array[1..41] of var 1..41: seats;
                var 1..41: chairs;
                constraint forall(i in 1..41)(seats[i] <= chairs /\\ forall(j in 1..i - 1)(seats[i] != seats[j]));
                solve :: int_search([chairs] ++ seats, input_order, indomain_max) minimize chairs;
                output ["\\(chairs) chairs\\n"];
                """);
        Running solve = installed.whittle("solve", "-v", model);
        solve.await(solve.err(), "s +1 +41 ");
        solve.process().descendants().forEach(ProcessHandle::destroy);
        solve.process().toHandle().destroy();
        assertEquals("41 chairs\n----------\n", solve.outcome().results());
    }

    @Test
    void saysHowToGetMiniZinc() throws Exception {
        String model = installed.write("m.mzn", "solve satisfy;");
        Outcome outcome = installed
                .start(Map.of("PATH", folder.toString()), installed.launcher(), "solve", model)
                .outcome();
        assertEquals(2, outcome.code());
        assertTrue(outcome.err().contains("minizinc.org"), outcome.err());
    }
}
