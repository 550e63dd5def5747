package dev.whittle.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.whittle.cli.options.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class OutputModelTest {
    /** It draws a separator of its own, and fails on zero. */
    private static final byte[] OZN =
            "int: x; output [\"----------\\né\", assert(x != 0, \"zero\", show(x))];".getBytes(UTF_8);

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @BeforeEach
    void assumeMiniZinc() {
        try {
            MiniZinc.executable();
        } catch (UsageException missing) {
            abort("MiniZinc is not installed");
        }
    }

    @Test
    void flushReturnsOnlyWhenTheSolutionsArePrinted() throws IOException {
        StringBuilder expected = new StringBuilder();
        try (OutputModel model = OutputModel.start(OZN, printed)) {
            for (int x = 1; x <= 50; x++) {
                send(model, x);
                expected.append(text(x));
                assertEquals(expected.toString(), printed.toString(UTF_8));
            }
            model.write("==========\n".getBytes(UTF_8));
        }
        assertEquals(expected + "==========\n", printed.toString(UTF_8));
    }

    @Test
    void flushFailsWhenMiniZincDies() throws IOException {
        OutputModel model = OutputModel.start(OZN, printed);
        send(model, 1);
        assertThrows(IOException.class, () -> send(model, 0));
        assertThrows(IOException.class, model::close);
    }

    @Test
    void flushFailsWhenTheReaderHasGone() throws IOException {
        OutputStream gone = OutputStream.nullOutputStream();
        gone.close();
        OutputModel model = OutputModel.start(OZN, gone);
        assertThrows(IOException.class, () -> send(model, 1));
        assertThrows(IOException.class, model::close);
    }

    @ParameterizedTest
    @ValueSource(strings = {"HUP", "INT", "TERM"})
    @DisabledOnOs(OS.WINDOWS)
    void outlivesTheSignalsThatStopASolve(String signal) throws Exception {
        List<ProcessHandle> others = ProcessHandle.current().children().toList();
        try (OutputModel model = OutputModel.start(OZN, printed)) {
            send(model, 1);
            ProcessHandle child = ProcessHandle.current()
                    .children()
                    .filter(process -> !others.contains(process))
                    .findFirst()
                    .orElseThrow();
            Process kill = new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + child.pid()).start();
            assertEquals(0, kill.waitFor());
            send(model, 2);
        }
        assertEquals(text(1) + text(2), printed.toString(UTF_8));
    }

    /** On Windows, a child with an inherited stream shares the console, and Ctrl-C ends it. */
    @Test
    void detachedItInheritsNoStream() throws IOException {
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        OutputModel model = OutputModel.startDetached(OZN, null, printed, errors);
        send(model, 1);
        send(model, 0);
        assertThrows(IOException.class, model::close);
        assertEquals(text(1), printed.toString(UTF_8));
        assertTrue(errors.toString(UTF_8).contains("zero"), errors::toString);
    }

    private static void send(OutputModel model, int x) throws IOException {
        model.write(("x = " + x + ";\n----------\n").getBytes(UTF_8));
        model.flush();
    }

    private static String text(int x) {
        return "----------\né" + x + "\n----------\n";
    }
}
