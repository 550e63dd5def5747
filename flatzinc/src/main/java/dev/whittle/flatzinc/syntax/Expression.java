package dev.whittle.flatzinc.syntax;

import dev.whittle.engine.domain.IntSet;
import java.util.List;

/** The value of an expression. Names are resolved as they are read, and few expressions outlive their item. */
public sealed interface Expression {
    /** What this is, in the words of an error message. */
    String describe();

    /** An integer literal or parameter. */
    record Int(long value) implements Expression {
        @Override
        public String describe() {
            return "the integer " + value;
        }
    }

    /** A Boolean literal or parameter. */
    record Bool(boolean value) implements Expression {
        @Override
        public String describe() {
            return "the Boolean " + value;
        }
    }

    /** A float literal or parameter. */
    record Real(double value) implements Expression {
        @Override
        public String describe() {
            return "the float " + value;
        }
    }

    /** An integer variable of the model. */
    record IntVariable(int variable) implements Expression {
        @Override
        public String describe() {
            return "an integer variable";
        }
    }

    /** A Boolean variable of the model. */
    record BoolVariable(int variable) implements Expression {
        @Override
        public String describe() {
            return "a Boolean variable";
        }
    }

    /** A float variable, by its number among the floats of the file. */
    record FloatVariable(int index) implements Expression {
        @Override
        public String describe() {
            return "a float variable";
        }
    }

    /**
     * A set of floats.
     *
     * @param members none if it is the whole interval
     */
    record Floats(double lower, double upper, List<Expression> members) implements Expression {
        public static final Floats ALL = new Floats(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, List.of());

        @Override
        public String describe() {
            return "a set of floats";
        }
    }

    /**
     * A set of integers.
     *
     * @param values the members that a variable can take
     * @param first the least member as written; above {@code last} if there is none
     */
    record Ints(IntSet values, long first, long last) implements Expression {
        @Override
        public String describe() {
            return "a set";
        }
    }

    /** An array, with indices from 1. */
    record Array(Expression[] elements) implements Expression {
        @Override
        public String describe() {
            return "an array";
        }
    }

    /** An array that was declared with a name. Equal only to itself, so that what is derived from it can be shared. */
    final class NamedArray implements Expression {
        private final Expression[] elements;

        public NamedArray(Expression[] elements) {
            this.elements = elements;
        }

        public Expression[] elements() {
            return elements;
        }

        @Override
        public String describe() {
            return "an array";
        }
    }

    /** An annotation, with or without arguments. */
    record Annotation(String name, List<Expression> arguments) implements Expression {
        @Override
        public String describe() {
            return "the annotation " + name;
        }
    }

    /** A string, or the beginning of a long one. */
    record Text(String text) implements Expression {
        @Override
        public String describe() {
            return "a string";
        }
    }
}
