package dev.whittle.flatzinc.writer;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Constraint;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A family of constraints, each as one call of the predicate that it is read from. */
abstract class ConstraintCalls {
    /** A Boolean variable or an array of them, where a bare {@code int} or {@code int[]} is an integer one. */
    record Bools(int[] variables, boolean array) {}

    final Declarations declarations;
    private final Map<Class<?>, Function<Constraint, String>> writers = new HashMap<>();

    ConstraintCalls(Declarations declarations) {
        this.declarations = declarations;
    }

    /** The call, unless the constraint is of another family. */
    final Optional<String> of(Constraint constraint) {
        return Optional.ofNullable(writers.get(constraint.getClass())).map(writer -> writer.apply(constraint));
    }

    final <C extends Constraint> void on(Class<C> type, Function<C, String> writer) {
        writers.put(type, constraint -> writer.apply(type.cast(constraint)));
    }

    static String strength(Consistency consistency) {
        return switch (consistency) {
            case DEFAULT -> "";
            case VALUE -> " :: value_propagation";
            case BOUNDS -> " :: bounds";
            case DOMAIN -> " :: domain";
        };
    }

    static Bools bool(int variable) {
        return new Bools(new int[] {variable}, false);
    }

    static Bools bools(int[] variables) {
        return new Bools(variables, true);
    }

    /** Arguments are typed as the components of a {@link Constraint} are. A consistency, at the end, is an annotation. */
    final String call(String name, Object... arguments) {
        String annotation = arguments[arguments.length - 1] instanceof Consistency asked ? strength(asked) : "";
        return Stream.of(arguments)
                .filter(argument -> !(argument instanceof Consistency))
                .map(this::argument)
                .collect(Collectors.joining(", ", name + "(", ")" + annotation));
    }

    private String argument(Object argument) {
        if (argument instanceof Integer variable) {
            return declarations.integer(variable);
        } else if (argument instanceof int[] variables) {
            return declarations.integers(variables);
        } else if (argument instanceof Bools bools) {
            return bools.array ? declarations.bools(bools.variables) : declarations.bool(bools.variables[0]);
        } else if (argument instanceof long[] numbers) {
            return Arrays.toString(numbers);
        }
        return argument instanceof IntSet set ? Declarations.set(set) : argument.toString();
    }
}
