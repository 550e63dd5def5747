package dev.whittle.engine.local;

import dev.whittle.engine.model.Constraint;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the variables of any constraint, by the rule that they are its {@code int} and {@code int[]} components. */
final class Scopes {
    private static final ClassValue<List<RecordComponent>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
            return List.of(type.getRecordComponents());
        }
    };

    private Scopes() {}

    /** The variables, perhaps with repeats. A constraint that is no record may read all of the model's. */
    static int[] of(Constraint constraint, int variableCount) {
        if (!constraint.getClass().isRecord()) {
            return IntStream.range(0, variableCount).toArray();
        }
        int[] scope = {};
        for (RecordComponent component : COMPONENTS.get(constraint.getClass())) {
            Object value = read(component, constraint);
            if (value instanceof Integer variable) {
                scope = GraphDraft.join(scope, variable);
            } else if (value instanceof int[] variables) {
                scope = GraphDraft.join(scope, variables);
            } else if (value instanceof Constraint inner) {
                scope = GraphDraft.join(scope, of(inner, variableCount));
            }
        }
        return scope;
    }

    private static Object read(RecordComponent component, Constraint constraint) {
        try {
            return component.getAccessor().invoke(constraint);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(constraint.getClass().getName() + " is no public record", e);
        }
    }
}
