package dev.whittle.flatzinc;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.flatzinc.constraints.Operands;
import dev.whittle.flatzinc.floats.FloatScaling;
import dev.whittle.flatzinc.floats.Fraction;
import dev.whittle.flatzinc.floats.ScaledVariable;
import dev.whittle.flatzinc.syntax.Expression;
import dev.whittle.flatzinc.syntax.ExpressionParser;
import dev.whittle.flatzinc.syntax.InputLimits;
import dev.whittle.flatzinc.syntax.Keyword;
import dev.whittle.flatzinc.syntax.Symbols;
import dev.whittle.flatzinc.syntax.Token;
import dev.whittle.flatzinc.syntax.Tokens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the declarations of parameters, variables and arrays of either. */
final class DeclarationParser {
    private final Tokens tokens;
    private final Symbols symbols;
    private final ExpressionParser expressions;
    private final Operands operands;
    private final ModelBuilder model;
    private final FloatScaling floats;
    private final VariableNames names;
    private final VariableNames floatNames;
    private final List<Output> outputs = new ArrayList<>();

    /** The floats of each output that has such, by its position. They have no variables until they are scaled. */
    private final Map<Integer, Expression[]> floatOutputs = new TreeMap<>();

    /** Whether the declaration that is being read is marked {@code is_defined_var}. */
    private boolean defined;

    private enum Base {
        BOOL,
        INT,
        FLOAT,
        SET,
        FLOAT_SET
    }

    private record Type(boolean variable, Base base, IntSet domain, Expression.Floats floatDomain) {
        Type(boolean variable, Base base, IntSet domain) {
            this(variable, base, domain, Expression.Floats.ALL);
        }
    }

    DeclarationParser(
            Tokens tokens,
            Symbols symbols,
            ExpressionParser expressions,
            Operands operands,
            FloatScaling floats,
            ModelBuilder model) {
        this.tokens = tokens;
        this.symbols = symbols;
        this.expressions = expressions;
        this.operands = operands;
        this.model = model;
        this.floats = floats;
        names = new VariableNames(symbols.names());
        floatNames = names.sibling();
    }

    List<Output> outputs() {
        return List.copyOf(outputs);
    }

    VariableNames names() {
        return names;
    }

    /** Gives the floats their variables, after the last constraint. */
    void scaleFloats(String file) {
        if (!floats.isEmpty()) {
            floats.scale(file, floatNames::of);
        }
        for (int index = 0; index < floats.variableCount(); index++) {
            names.offerFrom(
                    floatNames,
                    index,
                    floats.scaled(new Expression.FloatVariable(index)).variable());
        }
        for (Map.Entry<Integer, Expression[]> entry : floatOutputs.entrySet()) {
            List<ScaledVariable> scaled =
                    Arrays.stream(entry.getValue()).map(floats::scaled).toList();
            int[] variables = scaled.stream().mapToInt(ScaledVariable::variable).toArray();
            List<Fraction> steps = scaled.stream().map(ScaledVariable::step).toList();
            Output declared = outputs.get(entry.getKey());
            outputs.set(entry.getKey(), new Output(declared.name(), variables, false, declared.dimensions(), steps));
            model.output(variables);
        }
    }

    boolean isNext() {
        return tokens.is(Keyword.VAR)
                || tokens.is(Keyword.ARRAY)
                || tokens.is(Keyword.INT)
                || tokens.is(Keyword.BOOL)
                || tokens.is(Keyword.SET)
                || tokens.is(Keyword.FLOAT);
    }

    /** Reads one declaration, up to its semicolon. */
    void read() {
        boolean array = tokens.accept(Keyword.ARRAY);
        int length = array ? length() : 1;
        Type type = type();
        tokens.expect(Token.COLON);
        int symbol = tokens.name();
        List<Output.Dimension> shape = annotations(array);
        Expression value = tokens.accept(Token.EQUALS) ? expressions.read() : null;
        tokens.require(Token.SEMICOLON);
        Expression meaning;
        try {
            meaning = array ? array(symbol, length, type, value) : single(symbol, type, value);
            if (shape != null) {
                output(symbol, type, meaning, shape);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(symbols.text(symbol) + ": " + e.getMessage(), e);
        }
        symbols.declare(symbol, meaning);
    }

    private int length() {
        tokens.expect(Token.OPEN_BRACKET);
        if (!(expressions.read() instanceof Expression.Ints indices) || indices.first() != 1) {
            throw new IllegalArgumentException("the indices of an array must be 1..n");
        }
        InputLimits.requireCount(indices.last(), "elements in one array");
        tokens.expect(Token.CLOSE_BRACKET);
        tokens.expect(Keyword.OF);
        return (int) Math.max(0, indices.last());
    }

    private Type type() {
        boolean variable = tokens.accept(Keyword.VAR);
        if (tokens.accept(Keyword.SET)) {
            if (variable) {
                throw new IllegalArgumentException("set variables are not supported in FlatZinc; "
                        + "flatten the model for this solver, which turns them into Booleans");
            }
            tokens.expect(Keyword.OF);
            return new Type(false, elementType(false).base() == Base.INT ? Base.SET : Base.FLOAT_SET, IntSet.ALL);
        }
        return elementType(variable);
    }

    private Type elementType(boolean variable) {
        if (tokens.accept(Keyword.BOOL)) {
            return new Type(variable, Base.BOOL, IntSet.BOOLEAN);
        }
        if (tokens.accept(Keyword.INT)) {
            return new Type(variable, Base.INT, IntSet.ALL);
        }
        Expression domain = tokens.accept(Keyword.FLOAT) ? Expression.Floats.ALL : expressions.read();
        if (domain instanceof Expression.Ints set) {
            if (set.first() <= set.last() && (set.first() < Values.MIN || set.last() > Values.MAX)) {
                throw new IllegalArgumentException("a domain must lie within " + Values.MIN + ".." + Values.MAX);
            }
            return new Type(variable, Base.INT, set.values());
        }
        if (domain instanceof Expression.Floats set) {
            return new Type(variable, Base.FLOAT, IntSet.ALL, set);
        }
        throw Operands.mismatch("a type", domain);
    }

    /** The dimensions with which the name is to be printed, or null if it is not. */
    private @Nullable List<Output.Dimension> annotations(boolean array) {
        List<Output.Dimension> shape = null;
        defined = false;
        while (tokens.accept(Token.DOUBLE_COLON)) {
            if (tokens.is(array ? Keyword.OUTPUT_VAR : Keyword.OUTPUT_ARRAY)) {
                throw new IllegalArgumentException("output_var is for single variables, and output_array for arrays");
            }
            if (tokens.accept(Keyword.OUTPUT_VAR)) {
                shape = List.of();
            } else if (tokens.accept(Keyword.OUTPUT_ARRAY)) {
                shape = dimensions(expressions.readArguments());
            } else {
                defined |= tokens.is(Keyword.IS_DEFINED_VAR);
                tokens.skipAnnotation();
            }
        }
        return shape;
    }

    private List<Output.Dimension> dimensions(Expression[] arguments) {
        List<Output.Dimension> shape = new ArrayList<>();
        if (arguments.length != 1 || operands.elements(arguments[0]).length == 0) {
            throw new IllegalArgumentException("output_array takes one list of index ranges");
        }
        for (Expression indices : operands.elements(arguments[0])) {
            if (!(indices instanceof Expression.Ints range) || range.values().rangeCount() > 1) {
                throw Operands.mismatch("a range of indices in output_array", indices);
            }
            shape.add(new Output.Dimension(range.first(), range.last()));
        }
        return shape;
    }

    private Expression single(int symbol, Type type, @Nullable Expression value) {
        Expression meaning = element(type, value);
        offerName(meaning, symbol, VariableNames.NO_INDEX);
        return meaning;
    }

    private Expression array(int symbol, int length, Type type, @Nullable Expression value) {
        Expression[] elements;
        if (value == null) {
            InputLimits.requireCount((long) model.variableCount() + length, "variables");
            elements = new Expression[length];
        } else {
            elements = operands.elements(value);
        }
        if (elements.length != length) {
            throw new IllegalArgumentException("expected " + length + " elements, but found " + elements.length);
        }
        for (int i = 0; i < length; i++) {
            elements[i] = element(type, elements[i]);
            offerName(elements[i], symbol, i);
        }
        return new Expression.NamedArray(elements);
    }

    private void offerName(Expression meaning, int symbol, int index) {
        if (meaning instanceof Expression.IntVariable known) {
            names.offer(known.variable(), symbol, index);
        } else if (meaning instanceof Expression.BoolVariable known) {
            names.offer(known.variable(), symbol, index);
        } else if (meaning instanceof Expression.FloatVariable known) {
            floatNames.offer(known.index(), symbol, index);
        }
    }

    /** The value after it has been held to the type, or a new variable if there is none. */
    private Expression element(Type type, @Nullable Expression value) {
        if (value == null) {
            return newVariable(type);
        }
        boolean fits = switch (type.base()) {
            case BOOL ->
                value instanceof Expression.Bool || (type.variable() && value instanceof Expression.BoolVariable);
            case INT -> value instanceof Expression.Int || (type.variable() && value instanceof Expression.IntVariable);
            case SET -> value instanceof Expression.Ints;
            case FLOAT ->
                value instanceof Expression.Real
                        || value instanceof Expression.Int
                        || (type.variable() && value instanceof Expression.FloatVariable);
            case FLOAT_SET -> value instanceof Expression.Floats || value instanceof Expression.Ints;
        };
        if (!fits) {
            throw new IllegalArgumentException("its type does not allow " + value.describe());
        }
        if (type.base() == Base.INT && !type.domain().containsAll(Values.MIN, Values.MAX)) {
            restrict(value, type.domain());
        } else if (type.base() == Base.FLOAT && type.variable()) {
            floats.restrict(value, type.floatDomain(), tokens.line());
        }
        return value;
    }

    private Expression newVariable(Type type) {
        if (!type.variable()) {
            throw new IllegalArgumentException("a parameter needs a value");
        }
        InputLimits.requireCount(model.variableCount() + 1L + floats.variableCount(), "variables");
        if (type.base() == Base.FLOAT) {
            return element(type, floats.newVariable(tokens.line(), defined));
        }
        int variable = model.variable(type.domain());
        return type.base() == Base.BOOL ? new Expression.BoolVariable(variable) : new Expression.IntVariable(variable);
    }

    private void restrict(Expression value, IntSet domain) {
        if (value instanceof Expression.IntVariable known) {
            model.restrict(known.variable(), domain);
        } else if (!domain.contains(operands.integer(value))) {
            // Constants are shared, so a variable of its own carries the contradiction.
            model.variable(IntSet.EMPTY);
        }
    }

    private void output(int symbol, Type type, Expression meaning, List<Output.Dimension> shape) {
        boolean bool = type.base() == Base.BOOL;
        int[] variables;
        if (type.base() == Base.FLOAT) {
            Expression[] elements = shape.isEmpty() ? new Expression[] {meaning} : operands.elements(meaning);
            floatOutputs.put(outputs.size(), elements);
            variables = new int[elements.length];
        } else {
            variables = shape.isEmpty()
                    ? new int[] {bool ? operands.bool(meaning) : operands.variable(meaning)}
                    : operands.variables(meaning, bool);
            model.output(variables);
        }
        long size = 1;
        for (Output.Dimension dimension : shape) {
            size = Values.saturatedProduct(size, dimension.size());
        }
        if (size != variables.length) {
            throw new IllegalArgumentException(
                    "output_array has room for " + size + " elements, but there are " + variables.length);
        }
        Output output = new Output(symbols.names().text(symbol), variables, bool, shape);
        outputs.add(output);
        if (output.isArray()) {
            names.shape(symbol, shape);
        }
    }
}
