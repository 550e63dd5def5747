package dev.whittle.bench.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The files that MiniZinc models include from beside themselves, at any depth. Other includes are MiniZinc's own. */
public final class Includes {
    /** A model is read once, however many instances it has. */
    private final Map<Path, ModelText> texts = new HashMap<>();

    Includes() {}

    /** Each file once, and none of the models themselves. */
    public static Set<Path> of(List<Path> models) throws IOException {
        Includes includes = new Includes();
        Set<Path> reached = new LinkedHashSet<>();
        for (Path model : models) {
            for (ModelText text : includes.from(model).values()) {
                reached.add(text.file().toRealPath());
            }
        }
        for (Path model : models) {
            reached.remove(model.toRealPath());
        }
        return reached;
    }

    /** The model and then what it includes, each by its absolute path, in which links are not followed. */
    public static Set<Path> withModel(Path model) throws IOException {
        return new Includes().from(model).keySet();
    }

    /** The text of each file of {@link #withModel}. */
    Map<Path, ModelText> from(Path model) throws IOException {
        Map<Path, ModelText> reached = new LinkedHashMap<>();
        follow(model, reached);
        return reached;
    }

    private void follow(Path file, Map<Path, ModelText> reached) throws IOException {
        Path name = file.toAbsolutePath().normalize();
        if (!Files.isRegularFile(file) || reached.containsKey(name)) {
            return;
        }
        ModelText text = texts.containsKey(file) ? texts.get(file) : ModelText.of(file);
        texts.put(file, text);
        reached.put(name, text);
        for (String included : text.includes()) {
            follow(file.resolveSibling(included), reached);
        }
    }
}
