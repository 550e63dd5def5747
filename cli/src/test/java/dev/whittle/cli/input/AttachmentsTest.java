package dev.whittle.cli.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.whittle.cli.options.UsageException;
import dev.whittle.engine.model.Model;
import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.flatzinc.SolutionPrinter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttachmentsTest {
    /** As the first release wrote it. Users' checkpoints hold this, so it must never change. */
    private static final String VERSION_1 = "p;bool;;1\na;int;-1..0 2..2;0 0\nnone;int;1..0;\n";

    private static final Model MODEL =
            FlatZinc.parse("var 1..3: x; var bool: p; solve satisfy;").model();

    @Test
    void readsAndWritesTheFirstLayout() throws IOException {
        PrintableModel instance = restore(VERSION_1);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        new SolutionPrinter(instance.outputs(), text).print(new long[] {3, 1});
        assertEquals(
                "p = true;\na = array2d(-1..0, 2..2, [3, 3]);\nnone = array1d(1..0, []);\n", text.toString(US_ASCII));
        assertEquals(VERSION_1, new String(Attachments.of(instance).get("outputs.1"), US_ASCII));
    }

    @Test
    void readsAndWritesTheLayoutWithFloats() throws IOException {
        String outputs = "p;bool;;1\na;float;1..2;0 0;1/3 5/2\n";
        PrintableModel instance = Attachments.restore(
                MODEL, Map.of("outputs.2", outputs.getBytes(US_ASCII), "objective-step.1", "7/10".getBytes(US_ASCII)));
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        new SolutionPrinter(instance.outputs(), text).print(new long[] {3, 1});
        assertEquals("p = true;\na = array1d(1..2, [1.0, 7.5]);\n", text.toString(US_ASCII));
        assertEquals("2.1", instance.objectiveScale().text(3));
        assertEquals(
                Set.of("outputs.2", "objective-step.1"),
                Attachments.of(instance).keySet());
        assertEquals(outputs, new String(Attachments.of(instance).get("outputs.2"), US_ASCII));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"p;bool;\n", "p;bool;;2\n", "a;int;1;0\n", "p;bool;;x\n", "f;float;;0;\n", "f;float;;0;1/0\n"})
    void refusesDamage(String outputs) {
        assertThrows(UsageException.class, () -> restore(outputs));
    }

    private static PrintableModel restore(String outputs) {
        return Attachments.restore(MODEL, Map.of("outputs.1", outputs.getBytes(US_ASCII)));
    }
}
