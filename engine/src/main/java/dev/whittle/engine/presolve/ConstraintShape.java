package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Constraint;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Reads the components of one class of constraint record, by the rules of {@link Constraint}. So presolve knows the
 * variables of every constraint, and can compare two, without knowing what they mean.
 */
public final class ConstraintShape {
    /** The result of a constraint that is no function. */
    public static final int NO_RESULT = -1;

    /** The component that the others determine. */
    private static final Map<String, String> RESULTS = Map.ofEntries(
            Map.entry("Absolute", "magnitude"),
            Map.entry("Among", "count"),
            Map.entry("ArgMaximum", "index"),
            Map.entry("ArgMinimum", "index"),
            Map.entry("ConstantElement", "result"),
            Map.entry("Element", "result"),
            Map.entry("Maximum", "result"),
            Map.entry("Minimum", "result"),
            Map.entry("NValue", "count"),
            Map.entry("Power", "power"),
            Map.entry("Product", "product"),
            Map.entry("Quotient", "quotient"),
            Map.entry("Remainder", "remainder"));

    /** Arrays of one length whose positions can be permuted, in all of them alike, without a change of meaning. */
    private static final Map<String, List<String>> UNORDERED = Map.ofEntries(
            Map.entry("AllDifferent", List.of("variables")),
            Map.entry("AllDifferentExcept", List.of("variables")),
            Map.entry("Among", List.of("variables")),
            Map.entry("BinPacking", List.of("bins", "weights")),
            Map.entry("BoundedCardinality", List.of("variables")),
            Map.entry("Count", List.of("variables")),
            Map.entry("Cumulative", List.of("starts", "durations", "demands")),
            Map.entry("Diffn", List.of("x", "y", "widths", "heights")),
            Map.entry("Disjunctive", List.of("starts", "durations")),
            Map.entry("GlobalCardinality", List.of("variables")),
            Map.entry("Maximum", List.of("arguments")),
            Map.entry("Minimum", List.of("arguments")),
            Map.entry("NValue", List.of("variables")),
            Map.entry("Parity", List.of("variables")));

    private static final List<Class<?>> COMPONENT_TYPES =
            List.of(int.class, int[].class, long.class, long[].class, boolean.class, String.class, IntSet.class);

    private static final ClassValue<Optional<ConstraintShape>> SHAPES = new ClassValue<>() {
        @Override
        protected Optional<ConstraintShape> computeValue(Class<?> type) {
            return isReadable(type) ? Optional.of(new ConstraintShape(type)) : Optional.empty();
        }
    };

    private final Constructor<?> constructor;
    private final Field[] fields;
    private final BitSet unordered = new BitSet();
    private final int result;

    private ConstraintShape(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        fields = new Field[components.length];
        int found = NO_RESULT;
        for (int i = 0; i < fields.length; i++) {
            String name = components[i].getName();
            try {
                fields[i] = type.getDeclaredField(name);
            } catch (NoSuchFieldException impossible) {
                throw new LinkageError(type + " lacks the field of its component " + name, impossible);
            }
            fields[i].setAccessible(true);
            unordered.set(
                    i, UNORDERED.getOrDefault(type.getSimpleName(), List.of()).contains(name));
            found = name.equals(RESULTS.get(type.getSimpleName())) ? i : found;
        }
        result = found;
        Class<?>[] types = new Class<?>[fields.length];
        Arrays.setAll(types, index -> fields[index].getType());
        try {
            constructor = type.getDeclaredConstructor(types);
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError(type + " lacks its canonical constructor", impossible);
        }
        constructor.setAccessible(true);
    }

    /** Nothing if the constraint breaks the rules, so that its variables are unknown. */
    public static Optional<ConstraintShape> of(Constraint constraint) {
        return SHAPES.get(constraint.getClass());
    }

    int size() {
        return fields.length;
    }

    /** An {@code Integer} is a variable, an {@code int[]} holds variables, and all else is data. */
    public Object component(Constraint constraint, int index) {
        try {
            return fields[index].get(constraint);
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("cannot read " + fields[index], impossible);
        }
    }

    public int result() {
        return result;
    }

    boolean isUnordered(int index) {
        return unordered.get(index);
    }

    /** Whether several arrays are permuted together, such as the starts and the durations of tasks. */
    boolean hasTuples() {
        return unordered.cardinality() > 1;
    }

    public int[] variables(Constraint constraint) {
        IntList variables = new IntList();
        for (int index = 0; index < fields.length; index++) {
            Object component = component(constraint, index);
            if (component instanceof Integer variable) {
                variables.add(variable);
            } else if (component instanceof int[] array) {
                for (int variable : array) {
                    variables.add(variable);
                }
            }
        }
        return variables.toArray();
    }

    /** The same constraint on other variables. */
    public Constraint renumber(Constraint constraint, IntUnaryOperator newVariables) {
        Object[] components = new Object[fields.length];
        for (int index = 0; index < fields.length; index++) {
            components[index] = component(constraint, index);
            if (components[index] instanceof Integer variable) {
                components[index] = newVariables.applyAsInt(variable);
            } else if (components[index] instanceof int[] array) {
                int[] renumbered = new int[array.length];
                for (int i = 0; i < array.length; i++) {
                    renumbered[i] = newVariables.applyAsInt(array[i]);
                }
                components[index] = renumbered;
            }
        }
        try {
            return (Constraint) constructor.newInstance(components);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("cannot copy " + constraint.getClass(), impossible);
        }
    }

    private static boolean isReadable(Class<?> type) {
        if (!type.isRecord() || !type.getName().startsWith("dev.whittle.engine.constraint.")) {
            return false;
        }
        for (RecordComponent component : type.getRecordComponents()) {
            if (!COMPONENT_TYPES.contains(component.getType())
                    && !component.getType().isEnum()) {
                return false;
            }
        }
        return true;
    }
}
