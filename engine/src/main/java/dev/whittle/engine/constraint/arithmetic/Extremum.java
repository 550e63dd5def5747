package dev.whittle.engine.constraint.arithmetic;

import dev.whittle.engine.constraint.common.View;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Domains;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.Explanation;
import dev.whittle.engine.kernel.Inequalities;
import dev.whittle.engine.kernel.Priority;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.Selective;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Reification;
import dev.whittle.engine.model.Rewriter;

/** The result is the greatest of the arguments, on bounds. Through negated views it is the least. */
final class Extremum extends Propagator implements Selective {
    // A hint holds the rule, and above it the position of the argument that the rule read or wrote.
    private static final int CAPS_ARGUMENT = 0;
    private static final int RAISES_RESULT = 1;
    private static final int CAPS_RESULT = 2;
    private static final int RAISES_ARGUMENT = 3;
    private static final int RULES = 4;

    private static final int HANDFUL = 3;

    private final int[] arguments;
    private final int result;

    Extremum(int[] variables, int result, boolean least) {
        arguments = View.negateIf(least, variables);
        this.result = View.negateIf(least, result);
    }

    /** Whether the result, times the sign, is the greatest of the arguments, each times the sign. */
    static boolean holds(long[] values, int[] arguments, int result, int sign) {
        long greatest = Long.MIN_VALUE;
        for (int argument : arguments) {
            greatest = Math.max(greatest, sign * values[argument]);
        }
        return greatest == sign * values[result];
    }

    static boolean rewrite(Rewriter rewriter, int[] arguments, int result, boolean least) {
        int[] none = {};
        if (arguments.length == 0) {
            rewriter.fail();
        } else if (arguments.length == 1) {
            rewriter.merge(arguments[0], result);
        } else if (areBoolean(rewriter, arguments)) {
            rewriter.restrict(result, IntSet.BOOLEAN);
            rewriter.add(
                    least
                            ? new Conjunction(arguments, none, result, Reification.EQUIVALENT)
                            : new Disjunction(arguments, none, result, Reification.EQUIVALENT));
        } else {
            return false;
        }
        return true;
    }

    private static boolean areBoolean(Rewriter rewriter, int[] variables) {
        for (int variable : variables) {
            if (rewriter.domain(variable).min() < 0 || rewriter.domain(variable).max() > 1) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void subscribe(Subscriptions subscriptions) {
        for (int argument : arguments) {
            subscriptions.on(View.variable(argument), Event.BOUNDS);
        }
        subscriptions.on(View.variable(result), Event.BOUNDS);
    }

    @Override
    public Priority priority() {
        return arguments.length <= HANDFUL ? Priority.CONSTANT : Priority.LINEAR;
    }

    @Override
    public Status propagate(State state) {
        long ceiling = View.max(state, result);
        long floor = Long.MIN_VALUE;
        long top = Long.MIN_VALUE;
        long runnerUp = Long.MIN_VALUE;
        int floorAt = 0;
        int topAt = 0;
        for (int i = 0; i < arguments.length; i++) {
            int argument = arguments[i];
            if (View.max(state, argument) > ceiling && !View.setMax(state, argument, ceiling, CAPS_ARGUMENT)) {
                return Status.FAILED;
            }
            long min = View.min(state, argument);
            long max = View.max(state, argument);
            if (min > floor) {
                floor = min;
                floorAt = i;
            }
            runnerUp = Math.max(runnerUp, Math.min(top, max));
            if (max > top) {
                top = max;
                topAt = i;
            }
        }
        if (!View.setMin(state, result, floor, hint(RAISES_RESULT, floorAt))
                || !View.setMax(state, result, top, CAPS_RESULT)) {
            return Status.FAILED;
        }
        if (floor == top) {
            return Status.SUBSUMED;
        }
        long least = View.min(state, result);
        if (runnerUp < least && View.min(state, arguments[topAt]) < least) {
            boolean written = View.setMin(state, arguments[topAt], least, hint(RAISES_ARGUMENT, topAt));
            return written ? Status.ACTIVE : Status.FAILED;
        }
        return View.max(state, result) == top ? Status.FIXPOINT : Status.ACTIVE;
    }

    private static long hint(int rule, int position) {
        return (long) position * RULES + rule;
    }

    @Override
    public void listInequalities(Domains domains, Inequalities listed) {
        for (int argument : arguments) {
            listed.precedes(argument, 0, result);
        }
        for (int argument : arguments) {
            listed.option(View.negate(argument));
        }
        listed.atLeastOneOption(View.negate(result), Long.MAX_VALUE);
    }

    @Override
    public boolean isRedundantFor(State state, int variable) {
        long least = View.min(state, result);
        if (variable == View.variable(result)) {
            long floor = View.min(state, arguments[highestMin(state)]);
            return View.containsAll(state, result, floor, View.max(state, result));
        }
        int argument = View.negateIf(result < 0, variable);
        return View.containsAll(state, argument, least, View.max(state, result)) && isCapped(state, variable, least);
    }

    /** Whether no argument but the given variable can exceed the limit. */
    private boolean isCapped(State state, int exempt, long limit) {
        for (int argument : arguments) {
            if (View.max(state, argument) > limit && View.variable(argument) != exempt) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void listIndependent(State state, IntList independent) {
        int holder = arguments[highestMin(state)];
        long irrelevant = Math.max(View.min(state, holder), View.min(state, result) - 1);
        for (int argument : arguments) {
            if (View.max(state, argument) <= irrelevant) {
                independent.add(View.variable(argument));
            }
        }
    }

    private int highestMin(State state) {
        int best = 0;
        for (int i = 1; i < arguments.length; i++) {
            if (View.min(state, arguments[i]) > View.min(state, arguments[best])) {
                best = i;
            }
        }
        return best;
    }

    @Override
    public void explain(Explanation why) {
        long bound = View.asked(why, result); // all views have the same sign
        int position = (int) (why.hint() / RULES);
        switch ((int) (why.hint() % RULES)) {
            case CAPS_ARGUMENT -> View.atMost(why, result, bound);
            case RAISES_RESULT -> View.atLeast(why, arguments[position], bound);
            case CAPS_RESULT -> explainCapped(why, -1, bound);
            default -> {
                long needed = Math.max(bound, View.rootMin(why, result));
                for (int i = 0; i < arguments.length; i++) {
                    needed = i == position ? needed : Math.max(needed, View.max(why, arguments[i]) + 1);
                }
                View.atLeast(why, result, needed);
                explainCapped(why, position, needed - 1);
            }
        }
    }

    private void explainCapped(Explanation why, int exempt, long limit) {
        for (int i = 0; i < arguments.length; i++) {
            if (i != exempt) {
                View.atMost(why, arguments[i], limit);
            }
        }
    }
}
