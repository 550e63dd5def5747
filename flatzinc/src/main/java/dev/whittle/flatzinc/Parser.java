package dev.whittle.flatzinc;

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
    private long constraints;
    private @Nullable Fraction objectiveStep;

    Parser(InputStream input, String file) {
        this.file = file;
        tokens = new Tokens(input, symbols);
        expressions = new ExpressionParser(tokens, symbols);
        declarations = new DeclarationParser(tokens, symbols, expressions, operands, floats, model);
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
        return new FlatZinc(
                model.build(), declarations.outputs(), objectiveStep, declarations.names(), List.copyOf(warnings));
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
        String name = constraintName();
        Expression[] arguments = expressions.readArguments();
        Consistency consistency = Consistency.DEFAULT;
        while (tokens.accept(Token.DOUBLE_COLON)) {
            if (tokens.is(Keyword.DOMAIN) || tokens.is(Keyword.DOMAIN_PROPAGATION)) {
                consistency = Consistency.DOMAIN;
            } else if (tokens.is(Keyword.BOUNDS) || tokens.is(Keyword.BOUNDS_PROPAGATION)) {
                consistency = Consistency.BOUNDS;
            } else if (tokens.is(Keyword.VALUE_PROPAGATION)) {
                consistency = Consistency.VALUE;
            }
            tokens.skipAnnotation();
        }
        tokens.require(Token.SEMICOLON);
        if (FloatScaling.isBuiltin(name)) {
            floats.add(name, arguments, tokens.line());
        } else {
            registry.add(name, arguments, consistency);
        }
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
