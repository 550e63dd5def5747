package dev.whittle.cli.minizinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cli.minizinc.MiniZincCompiler.Compilation;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The library's declarations fit those of the standard library. */
class LibraryFilesTest {
    private static final String ALL_GLOBALS = "include \"globals.mzn\";";
    private static final String CHECK_NAMES = "--warn-non-authoritative-names";

    @ParameterizedTest
    @MethodSource("dev.whittle.cli.minizinc.MiniZincCompiler#both")
    void allGlobalsAreIncludedWithoutAWarning(MiniZincCompiler compiler) throws IOException, InterruptedException {
        compiler.assumeInstalled();
        Compilation compilation = compiler == WasmMiniZinc.INSTANCE
                ? compiler.flatten(ALL_GLOBALS, CHECK_NAMES)
                : compiler.flatten(ALL_GLOBALS);
        assertEquals("", compilation.log());
        assertTrue(compilation.succeeded());
    }

    @Test
    void anOutdatedParameterNameWouldBeAWarning() throws IOException, InterruptedException {
        WasmMiniZinc.INSTANCE.assumeInstalled();
        Map<String, String> library = MiniZincCompiler.library();
        library.put("fzn_nvalue.mzn", "predicate fzn_nvalue(var int: n, array[int] of var int: x) = true;");
        String log =
                WasmMiniZinc.INSTANCE.flatten(library, ALL_GLOBALS, CHECK_NAMES).log();
        assertTrue(log.contains("fzn_nvalue"), log);
    }
}
