package dev.whittle.flatzinc;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.Restarts;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import dev.whittle.flatzinc.constraints.Operands;
import dev.whittle.flatzinc.floats.FloatScaling;
import dev.whittle.flatzinc.syntax.Expression;
import dev.whittle.flatzinc.syntax.Expression.Annotation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Turns the solve item's annotations into a plan. They change no solution, so one that makes no sense only warns. */
final class SearchAnnotations {
    private final Operands operands;
    private final FloatScaling floats;
    private final List<Phase> phases = new ArrayList<>();
    private final List<Atom> warmStart = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private Restarts restarts = Restarts.NONE;
    private int[] relaxed = new int[0];
    private int keepPercent;

    SearchAnnotations(Operands operands, FloatScaling floats) {
        this.operands = operands;
        this.floats = floats;
    }

    SearchPlan plan() {
        return new SearchPlan(phases, restarts, warmStart, relaxed, keepPercent);
    }

    Collection<String> warnings() {
        return warnings;
    }

    void add(Expression expression) {
        if (!(expression instanceof Annotation annotation)) {
            warnings.add("ignoring " + expression.describe() + " among the search annotations");
            return;
        }
        try {
            apply(annotation);
        } catch (IllegalArgumentException e) {
            warnings.add("ignoring the annotation " + annotation.name() + ": " + e.getMessage());
        }
    }

    private void apply(Annotation annotation) {
        switch (annotation.name()) {
            case "seq_search", "warm_start_array" -> addAll(argument(annotation, 0));
            case "int_search", "bool_search" -> phases.add(phase(annotation, 1));
            // Its second argument is a precision, and a scaled float is searched down to its exact value.
            case "float_search" -> phases.add(phase(annotation, 2));
            case "restart_none" -> restarts = Restarts.NONE;
            case "restart_constant" -> restarts = new Restarts(Restarts.Kind.CONSTANT, integer(annotation, 0), 1);
            case "restart_linear" -> restarts = new Restarts(Restarts.Kind.LINEAR, integer(annotation, 0), 1);
            case "restart_luby" -> restarts = Restarts.luby(integer(annotation, 0));
            case "restart_geometric" -> restarts = Restarts.geometric(number(annotation, 0), integer(annotation, 1));
            case "warm_start" -> addWarmStart(argument(annotation, 0), argument(annotation, 1));
            case "relax_and_reconstruct" -> relax(annotation);
            default -> warnings.add("ignoring the unknown annotation " + annotation.name());
        }
    }

    private void addAll(Expression annotations) {
        for (Expression annotation : operands.elements(annotations)) {
            add(annotation);
        }
    }

    private Phase phase(Annotation search, int choices) {
        return new Phase(
                variables(argument(search, 0)),
                variableChoice(word(search, choices)),
                valueChoice(word(search, choices + 1)));
    }

    private VariableChoice variableChoice(String name) {
        return switch (name) {
            case "input_order" -> VariableChoice.INPUT_ORDER;
            case "first_fail" -> VariableChoice.FIRST_FAIL;
            case "anti_first_fail" -> VariableChoice.ANTI_FIRST_FAIL;
            case "smallest" -> VariableChoice.SMALLEST;
            case "largest" -> VariableChoice.LARGEST;
            case "occurrence" -> VariableChoice.OCCURRENCE;
            case "most_constrained" -> VariableChoice.MOST_CONSTRAINED;
            case "max_regret" -> VariableChoice.MAX_REGRET;
            case "dom_w_deg" -> VariableChoice.DOM_W_DEG;
            case "impact" -> VariableChoice.IMPACT;
            case "random", "random_order" -> VariableChoice.RANDOM;
            default -> {
                warnings.add("using input_order for the unknown variable choice " + name);
                yield VariableChoice.INPUT_ORDER;
            }
        };
    }

    private ValueChoice valueChoice(String name) {
        return switch (name) {
            case "indomain", "indomain_min" -> ValueChoice.MIN;
            case "indomain_max" -> ValueChoice.MAX;
            case "indomain_middle" -> ValueChoice.MIDDLE;
            case "indomain_median" -> ValueChoice.MEDIAN;
            case "indomain_random" -> ValueChoice.RANDOM;
            case "indomain_split" -> ValueChoice.SPLIT;
            case "indomain_split_random" -> ValueChoice.SPLIT_RANDOM;
            case "indomain_reverse_split" -> ValueChoice.REVERSE_SPLIT;
            case "indomain_interval" -> ValueChoice.INTERVAL;
            case "outdomain_min" -> ValueChoice.EXCLUDE_MIN;
            case "outdomain_max" -> ValueChoice.EXCLUDE_MAX;
            case "outdomain_median" -> ValueChoice.EXCLUDE_MEDIAN;
            case "outdomain_random" -> ValueChoice.EXCLUDE_RANDOM;
            default -> {
                warnings.add("using indomain_min for the unknown value choice " + name);
                yield ValueChoice.MIN;
            }
        };
    }

    private void addWarmStart(Expression variableArray, Expression valueArray) {
        int[] variables = variables(variableArray);
        Expression[] elements = operands.elements(variableArray);
        Expression[] values = operands.elements(valueArray);
        if (variables.length != values.length) {
            throw new IllegalArgumentException(variables.length + " variables have " + values.length + " values");
        }
        List<Atom> hints = new ArrayList<>();
        for (int i = 0; i < variables.length; i++) {
            long value = valueOf(elements[i], values[i]);
            if (value >= Values.MIN && value <= Values.MAX) {
                hints.add(new Atom(variables[i], Relation.EQUAL, value));
            }
        }
        warmStart.addAll(hints);
    }

    private long valueOf(Expression variable, Expression value) {
        if (FloatScaling.isFloat(variable)) {
            return floats.nearestSteps(variable, value);
        }
        return value instanceof Expression.Bool truth ? (truth.value() ? 1 : 0) : operands.integer(value);
    }

    private void relax(Annotation annotation) {
        long percent = integer(annotation, 1);
        if (percent < 0 || percent > 100) {
            throw new IllegalArgumentException("a percentage must lie in 0..100, not " + percent);
        }
        relaxed = variables(argument(annotation, 0));
        keepPercent = (int) percent;
        // Gecode's form has a first solution as its third argument.
        if (annotation.arguments().size() > 2 && operands.elements(argument(annotation, 2)).length > 0) {
            addWarmStart(argument(annotation, 0), argument(annotation, 2));
        }
    }

    /** MiniZinc lets Booleans stand among the integers of a search. A float grows with its scaled variable. */
    private int[] variables(Expression array) {
        Expression[] elements = operands.elements(array);
        int[] variables = new int[elements.length];
        for (int i = 0; i < variables.length; i++) {
            variables[i] = FloatScaling.isFloat(elements[i])
                    ? floats.scaled(elements[i]).variable()
                    : operands.boolOrVariable(elements[i]);
        }
        return variables;
    }

    private long integer(Annotation annotation, int index) {
        return operands.integer(argument(annotation, index));
    }

    private double number(Annotation annotation, int index) {
        return argument(annotation, index) instanceof Expression.Real real
                ? real.value()
                : (double) integer(annotation, index);
    }

    private static String word(Annotation annotation, int index) {
        if (argument(annotation, index) instanceof Annotation word) {
            return word.name();
        }
        throw Operands.mismatch("the name of a choice", argument(annotation, index));
    }

    private static Expression argument(Annotation annotation, int index) {
        if (index >= annotation.arguments().size()) {
            throw new IllegalArgumentException("it has too few arguments");
        }
        return annotation.arguments().get(index);
    }
}
