package dev.whittle.cli.minizinc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The current MiniZinc, which its makers publish for browsers as WebAssembly. All tests share one Node.js process,
 * which ends with its input when this JVM does.
 */
final class WasmMiniZinc implements MiniZincCompiler {
    static final WasmMiniZinc INSTANCE = new WasmMiniZinc();

    private static final Path PACKAGE = Path.of("../deploy/minizinc-js");

    private final ObjectMapper json = new ObjectMapper();
    private @Nullable Process node;

    private WasmMiniZinc() {}

    @Override
    public void assumeInstalled() {
        assumeTrue(
                NativeMiniZinc.isOnPath("node") && Files.isDirectory(PACKAGE.resolve("node_modules/minizinc")),
                "the current MiniZinc is not installed: run `npm ci` in deploy/minizinc-js");
    }

    @Override
    public synchronized Compilation run(Map<String, String> files, List<String> arguments, List<String> wanted)
            throws IOException {
        JsonNode answer = ask(Map.of("files", files, "args", arguments, "outputFiles", wanted));
        Map<String, String> written = new HashMap<>();
        for (String name : wanted) {
            if (answer.path("outputFiles").hasNonNull(name)) {
                written.put(name, answer.path("outputFiles").path(name).asText());
            }
        }
        return new Compilation(
                answer.required("code").asInt() == 0,
                answer.path("stdout").asText(),
                answer.path("stderr").asText(),
                written);
    }

    private JsonNode ask(Map<String, Object> request) throws IOException {
        if (node == null) {
            node = new ProcessBuilder("node", PACKAGE.resolve("compiler.cjs").toString())
                    .redirectError(Redirect.INHERIT)
                    .start();
        }
        Writer requests = node.outputWriter(UTF_8);
        requests.write(json.writeValueAsString(request) + "\n");
        requests.flush();
        String answer = node.inputReader(UTF_8).readLine();
        if (answer == null) {
            node = null;
            throw new IOException("MiniZinc crashed on " + request.get("args"));
        }
        return json.readTree(answer);
    }

    @Override
    public String toString() {
        return "the current MiniZinc";
    }
}
