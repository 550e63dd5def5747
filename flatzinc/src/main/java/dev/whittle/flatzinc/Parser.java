package dev.whittle.flatzinc;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.flatzinc.constraints.Operands;
import dev.whittle.flatzinc.constraints.Registry;
import dev.whittle.flatzinc.floats.FloatScaling;
import dev.whittle.flatzinc.floats.Fraction;
import dev.whittle.flatzinc.floats.ScaledVariable;
import dev.whittle.flatzinc.syntax.Expression;
import dev.whittle.flatzinc.syntax.ExpressionParser;
import dev.whittle.flatzinc.syntax.FlatZincException;
import dev.whittle.flatzinc.syntax.InputLimits;
import dev.whittle.flatzinc.syntax.Keyword;
import dev.whittle.flatzinc.syntax.Symbols;
import dev.whittle.flatzinc.syntax.Token;
import dev.whittle.flatzinc.syntax.Tokens;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file's items one by one, straight into a model. An item takes effect while its semicolon is the current
 * token, so that a fault in its meaning is reported on its own line.
 */
final class Parser {
    private static final String MINIZINC_HINT = "a MiniZinc model must be in a file named *.mzn";
    private static final String OTHER_FORMAT = " (this is not FlatZinc text; " + MINIZINC_HINT + ")";

    private final String file;
    private final Symbols symbols = new Symbols();
    private final ModelBuilder model = new ModelBuilder();
    private final Operands operands = new Operands(model);
    private final Registry registry = new Registry(model, operands);
    private final FloatScaling floats = new FloatScaling(model, operands);
    private final List<String> warnings = new ArrayList<>();
    private final Tokens tokens;
    private final ExpressionParser expressions;
    private final DeclarationParser declarations;
    private final @Nullable CandidateCollector candidates;
    private final IntList assumed = new IntList();
    private long constraints;
    private @Nullable Fraction objectiveStep;

    /** Without a choice of candidates, every constraint holds always. */
    Parser(InputStream input, String file, CandidateFlatZinc.@Nullable Choice choice) {
        this.file = file;
        tokens = new Tokens(input, symbols);
        expressions = new ExpressionParser(tokens, symbols);
        declarations = new DeclarationParser(tokens, symbols, expressions, operands, floats, model);
        candidates =
                choice == null ? null : new CandidateCollector(choice, model, operands, registry, declarations.names());
    }

    FlatZinc parse() {
        boolean recognised = false;
        try {
            tokens.advance();
            if (tokens.is(Token.END)) {
                throw new FlatZincException(file, "the file holds no model: it is empty, or all comments");
            }
            recognised = declarations.isNext()
                    || tokens.is(Keyword.PREDICATE)
                    || tokens.is(Keyword.CONSTRAINT)
                    || tokens.is(Keyword.SOLVE);
            while (!tokens.accept(Keyword.SOLVE)) {
                item();
            }
            declarations.scaleFloats(file);
            solve();
        } catch (IllegalArgumentException e) {
            throw new FlatZincException(file, tokens.line(), e.getMessage() + (recognised ? "" : OTHER_FORMAT));
        }
        Assumed required =
                assumed.isEmpty() ? Assumed.NONE : Assumed.require(assumed, model, symbols, declarations.names());
        return new FlatZinc(
                model.build(),
                declarations.outputs(),
                objectiveStep,
                declarations.names(),
                List.copyOf(warnings),
                required);
    }

    CandidateFlatZinc withCandidates(FlatZinc parsed) {
        return Objects.requireNonNull(candidates).finish(parsed);
    }

    private void item() {
        if (tokens.accept(Keyword.CONSTRAINT)) {
            constraint();
        } else if (tokens.accept(Keyword.PREDICATE)) {
            tokens.expect(Token.NAME);
            tokens.require(Token.OPEN_PAREN);
            tokens.skipArguments();
        } else if (declarations.isNext()) {
            declarations.read();
        } else {
            throw tokens.unexpected("a declaration, a constraint or the solve item");
        }
        tokens.expect(Token.SEMICOLON);
    }

    private void constraint() {
        InputLimits.requireCount(++constraints, "constraints");
        long line = tokens.line();
        String name = constraintName();
        Expression[] arguments = expressions.readArguments();
        Consistency consistency = Consistency.DEFAULT;
        String label = "";
        while (tokens.accept(Token.DOUBLE_COLON)) {
            if (tokens.is(Keyword.DOMAIN) || tokens.is(Keyword.DOMAIN_PROPAGATION)) {
                consistency = Consistency.DOMAIN;
            } else if (tokens.is(Keyword.BOUNDS) || tokens.is(Keyword.BOUNDS_PROPAGATION)) {
                consistency = Consistency.BOUNDS;
            } else if (tokens.is(Keyword.VALUE_PROPAGATION)) {
                consistency = Consistency.VALUE;
            }
            if (candidates != null && isLabelNext()) {
                label = label();
            } else {
                tokens.skipAnnotation();
            }
        }
        tokens.require(Token.SEMICOLON);
        if (candidates != null && candidates.take(name, arguments, consistency, label, line)) {
            return;
        }
        if (name.equals(Assumed.PREDICATE)) {
            IntStream.of(Assumed.variablesIn(arguments, operands)).forEach(assumed::add);
        } else if (FloatScaling.isBuiltin(name)) {
            floats.add(name, arguments, tokens.line());
        } else {
            registry.add(name, arguments, consistency);
        }
    }

    private boolean isLabelNext() {
        return tokens.is(Token.STRING)
                || tokens.is(Keyword.MZN_CONSTRAINT_NAME)
                || tokens.is(Keyword.MZN_EXPRESSION_NAME);
    }

    private String label() {
        Expression annotation = expressions.readAnnotation();
        if (annotation instanceof Expression.Annotation call && call.arguments().size() == 1) {
            annotation = call.arguments().get(0);
        }
        return annotation instanceof Expression.Text name ? name.text() : "";
    }

    private String constraintName() {
        try {
            String name = symbols.text(tokens.name());
            tokens.require(Token.OPEN_PAREN);
            return name;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + " (" + MINIZINC_HINT + ")", e);
        }
    }

    private void solve() {
        SearchAnnotations search = new SearchAnnotations(operands, floats);
        while (tokens.accept(Token.DOUBLE_COLON)) {
            search.add(expressions.readAnnotation());
        }
        for (String warning : search.warnings()) {
            warnings.add(file + ":" + tokens.line() + ": " + warning);
        }
        model.search(search.plan());
        boolean maximize = tokens.accept(Keyword.MAXIMIZE);
        if (maximize || tokens.accept(Keyword.MINIMIZE)) {
            model.objective(new Objective(objectiveVariable(expressions.read()), maximize));
        } else if (!tokens.accept(Keyword.SATISFY)) {
            throw tokens.unexpected("'satisfy', 'minimize' or 'maximize'");
        }
        tokens.expect(Token.SEMICOLON);
        if (!tokens.is(Token.END)) {
            throw tokens.unexpected("nothing after the solve item");
        }
    }

    private int objectiveVariable(Expression objective) {
        if (!FloatScaling.isFloat(objective)) {
            return operands.boolOrVariable(objective);
        }
        ScaledVariable scaled = floats.scaled(objective);
        objectiveStep = scaled.step();
        return scaled.variable();
    }
}
