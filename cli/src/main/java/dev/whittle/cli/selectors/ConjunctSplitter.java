package dev.whittle.cli.selectors;

import dev.whittle.cli.selectors.MiniZincText.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Takes a constraint item apart at {@code forall}, {@code /\}, the branches of {@code if}, and the like. What it does not
 * recognise it leaves whole, which is never wrong.
 */
final class ConjunctSplitter {
    static final Set<String> WEAKER_THAN_AND = Set.of("<->", "->", "<-", "\\/", "xor");
    private static final Set<String> TRANSPARENT =
            Set.of("redundant_constraint", "implied_constraint", "symmetry_breaking_constraint");
    private static final Set<String> NAMING = Set.of("mzn_constraint_name", "mzn_expression_name");
    private static final Set<String> CONSTRAINING = Set.of("var", "any", "constraint");

    private final MiniZincText text;
    private final List<Conjunct> conjuncts = new ArrayList<>();

    private ConjunctSplitter(MiniZincText text) {
        this.text = text;
    }

    /** The whole expression of a constraint item. */
    static Conjunct whole(MiniZincText text, Span item) {
        boolean named = text.is(item.from() + 1, "::");
        return new Conjunct(
                new Span(item.from() + (named ? 3 : 1), item.to()), List.of(), named ? text.word(item.from() + 2) : "");
    }

    static List<Conjunct> split(MiniZincText text, Span item) {
        ConjunctSplitter splitter = new ConjunctSplitter(text);
        splitter.visit(whole(text, item));
        return splitter.conjuncts;
    }

    private void visit(Conjunct part) {
        Span span = part.span();
        if (span.isEmpty()) {
            return;
        }
        // The body of a let takes all that follows.
        int let = text.find(span, "let");
        List<Integer> outermost = text.outermost(new Span(span.from(), let));
        List<Integer> weaker =
                outermost.stream().filter(this::mayBeWeakerThanAnd).toList();
        List<Integer> ands =
                outermost.stream().filter(token -> text.is(token, "/\\")).toList();
        if (weaker.size() == 1 && text.is(weaker.get(0), "->") && isLoop(weaker.get(0) + 1)) {
            visit(part.at(new Span(weaker.get(0) + 1, span.to())));
        } else if (weaker.isEmpty() && !ands.isEmpty()) {
            int from = span.from();
            for (int and : ands) {
                visit(part.at(new Span(from, and)));
                from = and + 1;
            }
            visit(part.at(new Span(from, span.to())));
        } else {
            Conjunct named = withOwnName(part);
            if (!weaker.isEmpty() || !(let == span.from() ? enterLet(part) : enter(named))) {
                conjuncts.add(named);
            }
        }
    }

    /** Operators have forms beyond ASCII too. */
    private boolean mayBeWeakerThanAnd(int token) {
        return WEAKER_THAN_AND.contains(text.word(token)) || text.word(token).charAt(0) > Byte.MAX_VALUE;
    }

    private boolean isLoop(int token) {
        return text.is(token, "forall") || (text.is(token, "(") && isLoop(token + 1));
    }

    /** A name among the annotations at its end. */
    private Conjunct withOwnName(Conjunct part) {
        Conjunct named = part;
        int previous = -1;
        for (int token : text.outermost(part.span())) {
            if (text.is(previous, "::") && text.word(token).startsWith("\"")) {
                named = part.named(text.word(token));
            } else if (text.is(previous, "::") && NAMING.contains(text.word(token)) && text.is(token + 1, "(")) {
                named = part.named("(" + text.compact(text.inside(token + 1)) + ")");
            }
            previous = token;
        }
        return named;
    }

    /** The declarations of a let would hold always, so it is entered only if they require nothing. */
    private boolean enterLet(Conjunct part) {
        int brace = part.span().from() + 1;
        boolean harmless = text.is(brace, "{")
                && text.is(text.after(brace), "in")
                && Collections.disjoint(text.words(text.inside(brace)), CONSTRAINING);
        if (harmless) {
            visit(part.at(new Span(text.after(brace) + 1, part.span().to())));
        }
        return harmless;
    }

    /** Visits the parts of brackets, an if, or a call that means a conjunction, and says whether it is one of those. */
    private boolean enter(Conjunct part) {
        int first = part.span().from();
        String word = text.word(first);
        boolean loops = (word.equals("forall") || word.equals("assume")) && text.is(first + 1, "(");
        if (word.equals("(") && endsAt(part, text.after(first))) {
            visit(part.at(text.inside(first)));
        } else if (word.equals("if") && endsAt(part, text.after(first))) {
            visitBranches(part, text.inside(first));
        } else if (TRANSPARENT.contains(word) && text.is(first + 1, "(") && endsAt(part, text.after(first + 1))) {
            visit(part.at(text.inside(first + 1)));
        } else if (loops && text.is(text.after(first + 1), "(") && endsAt(part, text.after(text.after(first + 1)))) {
            visit(part.at(text.inside(text.after(first + 1))).within(indicesOf(text.inside(first + 1))));
        } else {
            return loops
                    && endsAt(part, text.after(first + 1))
                    && text.is(first + 2, "[")
                    && text.after(first + 2) == text.inside(first + 1).to()
                    && enterList(part, text.inside(first + 2));
        }
        return true;
    }

    /** Whether only annotations follow from this token on. */
    private boolean endsAt(Conjunct part, int token) {
        int at = token;
        while (at < part.span().to() && text.is(at, "::")) {
            at = text.after(at + 1);
            at = at < part.span().to() && text.is(at, "(") ? text.after(at) : at;
        }
        return at == part.span().to();
    }

    private void visitBranches(Conjunct part, Span inside) {
        int from = -1;
        for (int token : text.outermost(inside)) {
            if (from >= 0 && (text.is(token, "elseif") || text.is(token, "else"))) {
                visit(part.at(new Span(from, token)));
                from = -1;
            }
            from = text.is(token, "then") || text.is(token, "else") ? token + 1 : from;
        }
        if (from >= 0) {
            visit(part.at(new Span(from, inside.to())));
        }
    }

    private boolean enterList(Conjunct part, Span list) {
        int bar = text.find(list, "|");
        if (bar == list.from() || text.find(list, ":") < list.to()) {
            return false;
        }
        if (bar < list.to()) {
            visit(part.at(new Span(list.from(), bar)).within(indicesOf(new Span(bar + 1, list.to()))));
        } else {
            text.split(list, ",").forEach(element -> visit(part.at(element)));
        }
        return true;
    }

    /** Without those that the others determine, as {@code k} in {@code i in S, k = i + 1}. */
    private List<String> indicesOf(Span generators) {
        return text.split(generators, ",").stream()
                .filter(generator -> !text.is(generator.from() + 1, "="))
                .map(generator -> text.word(generator.from()))
                .filter(word -> word.matches("_?[A-Za-z]\\w*|'.+'"))
                .toList();
    }
}
