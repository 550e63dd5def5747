package dev.whittle.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Finds variables by the names that the user, or the user's file, gave them. */
final class NameLookup {
    private NameLookup() {}

    static IntExpr variable(ModelDefinition model, String name) {
        return find(model, name).orElseThrow(() -> {
            String hint = find(model, name + "[0]").isPresent() || model.loaded.isArray(name) ? ", but an array" : "";
            return new IllegalArgumentException("the model has no variable called '" + name + "'" + hint);
        });
    }

    /** A printed array of a file, or else what {@link Model#intVars} or {@link Model#intGrid} made. */
    static IntExpr[] array(ModelDefinition model, String name) {
        if (model.loaded.isArray(name)) {
            return model.loaded.array(name).mapToObj(model.variables::get).toArray(IntExpr[]::new);
        }
        List<IntExpr> elements = elements(model, name, 2);
        if (elements.isEmpty()) {
            throw new IllegalArgumentException("the model has no array called '" + name + "'");
        }
        return Expressions.array(elements);
    }

    private static List<IntExpr> elements(ModelDefinition model, String name, int dimensions) {
        List<IntExpr> elements = new ArrayList<>();
        for (int index = 0; ; index++) {
            String element = name + "[" + index + "]";
            List<IntExpr> row = find(model, element)
                    .map(List::of)
                    .orElseGet(() -> dimensions > 1 ? elements(model, element, dimensions - 1) : List.of());
            if (row.isEmpty()) {
                break;
            }
            elements.addAll(row);
        }
        return elements;
    }

    private static Optional<IntExpr> find(ModelDefinition model, String name) {
        OptionalInt printed = model.loaded.variable(name);
        List<IntExpr> found =
                printed.isPresent() ? List.of(model.variables.get(printed.getAsInt())) : model.called(name);
        if (found.size() > 1) {
            throw new IllegalArgumentException("the model has " + found.size() + " variables called '" + name + "'");
        }
        return found.stream().findFirst();
    }
}
