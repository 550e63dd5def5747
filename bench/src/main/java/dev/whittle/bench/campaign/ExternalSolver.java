package dev.whittle.bench.campaign;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.bench.json.JsonFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A solver other than Whittle, as described by its MiniZinc solver configuration on this machine.
 *
 * @param id the name by which a campaign and a worker's operator mean the same solver
 * @param selector what follows MiniZinc's {@code --solver}; it never leaves this machine
 * @param standardFlags which of MiniZinc's standard flags it takes
 * @param extraFlags the type of each further flag that it declares
 */
public record ExternalSolver(
        String id, String version, String selector, Set<String> standardFlags, Map<String, String> extraFlags) {

    /**
     * Looks a solver up.
     *
     * @param name a {@code .msc} file, or the id or the last part of the id of a solver that MiniZinc knows
     * @param folder where a relative file lies
     * @throws IllegalArgumentException if there is no such solver
     */
    public static ExternalSolver find(String name, Path folder) {
        try {
            return name.endsWith(".msc")
                    ? read(folder.resolve(name).toAbsolutePath().normalize())
                    : registered(name);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(name + " is no solver configuration: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot look up the solver " + name + ": " + e.getMessage(), e);
        }
    }

    private static ExternalSolver read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("there is no file " + file);
        }
        JsonNode configuration = JsonFormat.tree(Files.readAllBytes(file));
        if (configuration.path("id").asText().isEmpty()) {
            throw new IllegalArgumentException(file + " is no solver configuration: it has no \"id\"");
        }
        return of(configuration, file.toString());
    }

    private static ExternalSolver registered(String name) throws IOException {
        Process listing = new ProcessBuilder("minizinc", "--solvers-json")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> known = new ArrayList<>();
        try (InputStream output = listing.getInputStream()) {
            for (JsonNode configuration : JsonFormat.tree(output.readAllBytes())) {
                String id = configuration.path("id").asText();
                if (id.equals(name) || id.endsWith("." + name)) {
                    return of(configuration, id);
                }
                known.add(id);
            }
        }
        throw new IllegalArgumentException(
                "'" + name + "' is neither a .msc file nor one of MiniZinc's solvers: " + String.join(", ", known));
    }

    private static ExternalSolver of(JsonNode configuration, String selector) {
        Set<String> standard = new HashSet<>();
        configuration.path("stdFlags").forEach(flag -> standard.add(flag.asText()));
        Map<String, String> extra = new TreeMap<>();
        configuration
                .path("extraFlags")
                .forEach(flag -> extra.put(flag.path(0).asText(), flag.path(2).asText("bool")));
        return new ExternalSolver(
                configuration.path("id").asText(), configuration.path("version").asText(), selector, standard, extra);
    }
}
