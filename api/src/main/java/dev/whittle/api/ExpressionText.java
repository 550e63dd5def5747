package dev.whittle.api;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Prints an expression much as Java would write it. What lies too deep, or comes too late, is left out. */
final class ExpressionText {
    private static final int DEEPEST = 24;
    private static final int LONGEST = 200;

    /** How tightly an operator binds, from the loosest. */
    private enum Binding {
        OR,
        AND,
        COMPARISON,
        SUM,
        PRODUCT,
        UNARY
    }

    private static final Map<String, String> INFIX = Map.of("times", " * ", "div", " / ", "mod", " % ");

    private final StringBuilder text = new StringBuilder();
    private int depth;

    private ExpressionText() {}

    static String of(ExpressionNode node) {
        ExpressionText printer = new ExpressionText();
        printer.print(node, Binding.OR);
        return printer.text.toString();
    }

    private void print(ExpressionNode node, Binding least) {
        if (node.operator instanceof Operator.Variable variable) {
            text.append(variable.name());
        } else if (depth >= DEEPEST) {
            text.append("...");
        } else {
            depth++;
            printOperation(node, least);
            depth--;
        }
    }

    private void printOperation(ExpressionNode node, Binding least) {
        Operator operator = node.operator;
        List<ExpressionNode> operands = node.operands;
        if (Logic.isNegation(node)) {
            printNegation(operands.get(0), least);
        } else if (operator instanceof Operator.Sum sum) {
            printSum(sum, operands, least);
        } else if (operator instanceof Operator.Comparison comparison) {
            bracket(least, Binding.COMPARISON, () -> printComparison(comparison.relation(), operands.get(0)));
        } else if (operator instanceof Operator.Member member) {
            bracket(least, Binding.COMPARISON, () -> printMember(operands.get(0), member.values()));
        } else if (operator instanceof Operator.Call call) {
            printCall(call.name(), operands, least);
        } else if (operator instanceof Operator.Global global) {
            printCall(global.name(), operands, least);
        } else if (operands.isEmpty()) {
            text.append("true");
        } else {
            bracket(least, Binding.AND, () -> join(operands, " && ", Binding.AND));
        }
    }

    private void printNegation(ExpressionNode negated, Binding least) {
        if (!(negated.operator instanceof Operator.All)) {
            text.append('!');
            print(negated, Binding.UNARY);
        } else if (negated.operands.isEmpty()) {
            text.append("false");
        } else {
            List<ExpressionNode> options =
                    negated.operands.stream().limit(LONGEST).map(Logic::not).toList();
            bracket(least, Binding.OR, () -> join(options, " || ", Binding.OR));
        }
    }

    private void printSum(Operator.Sum sum, List<ExpressionNode> terms, Binding least) {
        int[] shown = IntStream.range(0, terms.size())
                .filter(term -> sum.coefficients()[term] != 0)
                .toArray();
        if (shown.length == 0) {
            text.append(sum.constant());
            return;
        }
        bracket(least, shown.length == 1 && sum.constant() == 0 ? Binding.PRODUCT : Binding.SUM, () -> {
            for (int term : shown) {
                long factor = sum.coefficients()[term];
                boolean first = term == shown[0];
                text.append(factor < 0 ? (first ? "-" : " - ") : (first ? "" : " + "));
                if (isFull()) {
                    return;
                }
                text.append(Math.abs(factor) == 1 ? "" : Math.abs(factor) + " * ");
                Binding binding = factor == 1 && shown.length > 1 ? Binding.SUM : Binding.PRODUCT;
                print(terms.get(term), Math.abs(factor) == 1 ? binding : Binding.UNARY);
            }
            if (sum.constant() != 0) {
                text.append(sum.constant() < 0 ? " - " : " + ").append(Math.abs(sum.constant()));
            }
        });
    }

    /** The operand is the difference of the two sides, with a constant that makes the relation strict. */
    private void printComparison(Relation relation, ExpressionNode difference) {
        boolean strict = ((Operator.Sum) difference.operator).constant() != 0;
        String symbol = switch (relation) {
            case EQUAL -> " == ";
            case NOT_EQUAL -> " != ";
            case AT_MOST -> strict ? " < " : " <= ";
            case AT_LEAST -> strict ? " > " : " >= ";
        };
        join(difference.operands, symbol, Binding.SUM);
    }

    private void printMember(ExpressionNode operand, IntSet values) {
        boolean excluded = values.contains(Values.MIN) && values.contains(Values.MAX);
        String set = (excluded ? values.complement() : values).toString();
        print(operand, Binding.SUM);
        text.append(excluded ? " not in " : " in ");
        text.append(set.length() > LONGEST ? set.substring(0, set.lastIndexOf(',', LONGEST)) + ",...}" : set);
    }

    private void printCall(String name, List<ExpressionNode> operands, Binding least) {
        String infix = INFIX.get(name);
        if (infix != null) {
            bracket(least, Binding.PRODUCT, () -> join(operands, infix, Binding.UNARY));
        } else if (name.equals(Arithmetic.GUARD)) {
            print(operands.get(1), least);
        } else {
            text.append(name).append('(');
            boolean reversed = name.equals(Arithmetic.CHOICE) && operands.size() == 3;
            join(reversed ? List.of(operands.get(2), operands.get(1), operands.get(0)) : operands, ", ", Binding.OR);
            text.append(')');
        }
    }

    private void join(List<ExpressionNode> operands, String separator, Binding least) {
        for (int at = 0; at < operands.size(); at++) {
            text.append(at == 0 ? "" : separator);
            if (isFull()) {
                return;
            }
            print(operands.get(at), least);
        }
    }

    /** Whether the text is long enough, in which case it now says that more would follow. */
    private boolean isFull() {
        if (text.length() < LONGEST) {
            return false;
        }
        text.append("...");
        return true;
    }

    private void bracket(Binding least, Binding own, Runnable inside) {
        boolean needed = own.compareTo(least) < 0;
        text.append(needed ? "(" : "");
        inside.run();
        text.append(needed ? ")" : "");
    }
}
