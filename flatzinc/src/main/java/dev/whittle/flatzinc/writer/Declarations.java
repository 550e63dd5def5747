package dev.whittle.flatzinc.writer;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Model;
import dev.whittle.flatzinc.Output;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The variables of a FlatZinc text. FlatZinc tells Booleans from integers and a model does not, so a variable is declared
 * in each form that is asked for, and the forms are tied together.
 */
final class Declarations {
    /** The keywords of MiniZinc, which reads FlatZinc too, and the annotations that Whittle writes or reads bare. */
    private static final Set<String> RESERVED =
            Set.of(("ann annotation any array bool case constraint default diff div else "
                            + "elseif endif enum false float function if in include infinity int intersect let list maximize minimize mod "
                            + "not of op opt output par predicate record satisfy set solve string subset superset symdiff test "
                            + "then true tuple type union var where xor output_var output_array var_is_introduced is_defined_var "
                            + "domain bounds domain_propagation bounds_propagation value_propagation complete input_order "
                            + "first_fail anti_first_fail smallest largest occurrence most_constrained max_regret dom_w_deg "
                            + "impact random")
                    .split(" "));

    private record Form(int variable, boolean bool) {}

    private final Model model;
    private final IntFunction<String> names;
    private final Set<String> taken = new HashSet<>(RESERVED);
    private final Map<String, Integer> repeats = new HashMap<>();
    private final Map<Form, String> identifiers = new HashMap<>();
    private final Map<Integer, String> negations = new HashMap<>();
    private final StringBuilder variables = new StringBuilder();
    private final StringBuilder aliases = new StringBuilder();
    private final StringBuilder definitions = new StringBuilder();

    Declarations(Model model, List<Output> outputs, IntFunction<String> names) {
        this.model = model;
        this.names = names;
        List<String> printed =
                outputs.stream().map(output -> identifier(output.name())).toList();
        for (int at = 0; at < outputs.size(); at++) {
            print(outputs.get(at), printed.get(at));
        }
    }

    /** The declarations, and the constraints that tie forms together. Nothing may be asked for afterwards. */
    String text() {
        return variables.toString() + aliases + definitions;
    }

    IntSet domain(int variable) {
        return model.domain(variable);
    }

    String integer(int variable) {
        return of(new Form(variable, false));
    }

    String bool(int variable) {
        return of(new Form(variable, true));
    }

    String integers(int[] array) {
        return IntStream.of(array).mapToObj(this::integer).toList().toString();
    }

    String bools(int[] array) {
        return IntStream.of(array).mapToObj(this::bool).toList().toString();
    }

    String negation(int variable) {
        String operand = bool(variable);
        return negations.computeIfAbsent(variable, unused -> define("bool_not(" + operand));
    }

    /** A new Boolean, as the last argument of a call whose other arguments are written. */
    String define(String call) {
        String name = identifier("X_INTRODUCED_B");
        variables.append("var bool: ").append(name).append(";\n");
        definitions.append("constraint ").append(call).append(", ").append(name).append(");\n");
        return name;
    }

    static String set(IntSet values) {
        if (!values.isEmpty() && values.isRange()) {
            return values.min() + ".." + values.max();
        }
        return LongStream.of(values.toArray()).mapToObj(Long::toString).collect(Collectors.joining(", ", "{", "}"));
    }

    private void print(Output output, String name) {
        String type = output.bool() ? "var bool: " : "var int: ";
        if (output.isArray()) {
            List<String> dimensions = output.dimensions().stream()
                    .map(dimension -> dimension.first() + ".." + dimension.last())
                    .toList();
            String elements = output.bool() ? bools(output.variables()) : integers(output.variables());
            aliases.append("array [1.." + output.variables().length + "] of " + type + name)
                    .append(" :: output_array(" + dimensions + ") = " + elements + ";\n");
            return;
        }
        Form form = new Form(output.variables()[0], output.bool());
        if (identifiers.containsKey(form) || domain(form.variable).isSingleton()) {
            aliases.append(type + name + " :: output_var = " + of(form) + ";\n");
        } else {
            declare(form, name, " :: output_var");
        }
    }

    private String of(Form form) {
        IntSet domain = domain(form.variable);
        if (domain.isSingleton()) {
            return form.bool ? Boolean.toString(domain.min() == 1) : Long.toString(domain.min());
        }
        String known = identifiers.get(form);
        return known != null ? known : declare(form, identifier(names.apply(form.variable)), "");
    }

    private String declare(Form form, String name, String annotation) {
        variables.append("var " + (form.bool ? "bool" : set(domain(form.variable))) + ": " + name + annotation + ";\n");
        identifiers.put(form, name);
        if (identifiers.containsKey(new Form(form.variable, !form.bool))) {
            definitions.append("constraint bool2int(" + bool(form.variable) + ", " + integer(form.variable) + ");\n");
        }
        return name;
    }

    private String identifier(String name) {
        String plain = name.replaceAll("[^A-Za-z0-9_]+$", "").replaceAll("[^A-Za-z0-9_]+", "_");
        String stem = plain.matches("[A-Za-z].*") ? plain : "v" + plain;
        String free = stem;
        while (!taken.add(free)) {
            free = stem + "_" + repeats.merge(stem, 1, Integer::sum);
        }
        return free;
    }
}
