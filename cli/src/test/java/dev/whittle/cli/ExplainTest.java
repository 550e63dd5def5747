package dev.whittle.cli;

import static dev.whittle.cli.Outcome.run;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.whittle.cli.process.Console;
import dev.whittle.client.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ExplainTest {
    private static final String CONFLICT = """
            var 1..3: a :: output_var; var 1..3: b :: output_var; var 1..3: c :: output_var;
            constraint fzn_all_different_int([a, b, c]);
            constraint int_ne(b, 3);
            constraint int_le(b, 3);
            constraint int_times(b, c, 3) :: mzn_constraint_name("a \\"product\\"");
            constraint int_ne(a, 2) :: "not two";
            solve minimize a;
            """;

    @TempDir
    Path folder;

    @Test
    void namesTheLinesOfAFlatZincFile() throws IOException {
        assertEquals("""
                Unsatisfiable: these 3 constraints cannot hold together. Without any one of them, the others can.
                m.fzn:2: fzn_all_different_int([a, b, c])
                m.fzn:5: "a "product"": int_times(b, c, 3)
                m.fzn:6: "not two": int_ne(a, 2)
                """, explain(write("m.fzn", CONFLICT)));
    }

    @Test
    void saysSoIfThereIsASolutionOrNoConstraintIsToBlame() throws IOException {
        assertTrue(explain(write("m.fzn", CONFLICT.replace("int_ne(a, 2)", "int_ne(a, 1)")))
                .startsWith("Satisfiable"));
        String empty = write("m.fzn", "var 1..0: a; constraint int_times(a, a, a); solve satisfy;");
        assertTrue(explain(empty).contains("even without any constraint"));
        assertTrue(explain(empty, "--drop").contains("even without any constraint"));
    }

    @Test
    void dropsOnlyWhatHasANameIfAsked() throws IOException {
        String model = write("m.fzn", CONFLICT.replace("mzn_constraint_name", "other"));
        assertEquals("""
                Unsatisfiable: drop this constraint to get a solution. Fewer will not do.
                m.fzn:6: "not two": int_ne(a, 2)

                a = 2;
                b = 1;
                c = 3;
                ----------
                """, explain(model, "--drop", "--named"));
        JsonObject json = JsonObject.parse(
                run("explain", model, "--drop", "--named", "--json", "-p", "2").results());
        assertTrue(json.flag("smallest"));
        assertEquals(6, json.objects("constraints").get(0).whole("line"));
        assertEquals(2, json.object("values").whole("a"));
    }

    @Test
    void aStopBeforeAnyProofClaimsNothing() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Console console = new Console(out, new PrintStream(OutputStream.nullOutputStream()), false);
        console.requestStop();
        String endless = write("m.fzn", Models.endless().replace("1..41", "1..40"));
        assertEquals(0, Main.run(console, "explain", "--json", endless));
        JsonObject json = JsonObject.parse(out.toString(UTF_8));
        assertEquals(List.of("unknown", "cancelled"), List.of(json.text("status"), json.text("ending")));
        assertFalse(json.has("constraints"));
    }

    @Test
    void aSolveNamesTheAssumptionsThatConflict() throws IOException {
        String model = """
                var bool: p :: output_var; var bool: q; var bool: r;
                array [1..3] of var bool: all = [p, q, r];
                constraint fzn_assume(all);
                constraint bool_clause([], [p, r]);
                solve satisfy;
                """;
        assertEquals(
                "%%%mzn-core: [p, r]\n=====UNSATISFIABLE=====\n",
                run("solve", "-p", "1", write("m.fzn", model)).results());
        assertEquals(
                "p = true;\n----------\n==========\n",
                run("solve", "-a", write("m.fzn", model.replace("(all)", "([p, q])")))
                        .results());
    }

    @Test
    void namesTheUsersFilesLinesIndicesAndNames() throws IOException {
        assumeMiniZinc();
        Files.writeString(folder.resolve("rules.mzn"), "\r\nconstraint forall(v in x)(v > 1);\r\n", UTF_16);
        String model = write("m.mzn", """
                include "rules.mzn";
                enum Nurse = {Zoë, Bob};
                int: most;
                array [Nurse] of var 1..3: x;
                constraint forall(n in Nurse)(
                  (x[n] <= most) :: "\\(n) is tired");
                constraint :: "apart" x[Zoë] != x[Bob];
                """.replace("Zoë", "'Zoë'"));
        assertEquals("""
                Unsatisfiable: these 5 constraints cannot hold together. Without any one of them, the others can.
                m.mzn:6: "Zoë is tired" (n=Zoë): x[n] <= most
                m.mzn:6: "Bob is tired" (n=Bob): x[n] <= most
                m.mzn:7: "apart": x['Zoë'] != x[Bob]
                rules.mzn:2: (v=x[1]): v > 1
                rules.mzn:2: (v=x[2]): v > 1
                """, explain(model, "-D", "most=2"));
    }

    @Test
    void whatCannotBeDroppedHoldsAndIsListed() throws IOException {
        assumeMiniZinc();
        assertEquals("""
                Unsatisfiable: these 2 constraints cannot hold together. Without any one of them, the others can.
                m.mzn:4: (v=3): n != v
                m.mzn:5: cost > 5.0

                These cannot be dropped, so they were taken to hold:
                m.mzn:2: n in 2..3
                m.mzn:3: cost = 2.5 * n
                """, explain(write("m.mzn", """
                var int: n; var float: cost;
                constraint n in 2..3;
                constraint cost = 2.5 * n;
                constraint forall(v in dom(n) where v > 2)(n != v);
                constraint cost > 5.0;
                """)));
    }

    @Test
    void aFaultOfTheModelIsReportedAsItWasWritten() throws IOException {
        assumeMiniZinc();
        Outcome outcome = run("explain", write("m.mzn", "var 1..2: x;\nconstraint x < y;"));
        assertEquals(2, outcome.code());
        assertTrue(outcome.err().contains("m.mzn:2.16"), outcome.err());
    }

    private static void assumeMiniZinc() {
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(path -> Files.isExecutable(Path.of(path, "minizinc"))));
    }

    private String explain(String... words) {
        Outcome outcome = run(
                Stream.concat(Stream.of("explain", "-p", "1"), Stream.of(words)).toArray(String[]::new));
        return outcome.results().replace(folder + File.separator, "");
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
