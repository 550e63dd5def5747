package dev.whittle.engine.relax;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.constraint.linear.ReifiedLinear;
import dev.whittle.engine.constraint.logic.Membership;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Reification;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of linear constraints and memberships, plain or under a control. */
final class LinearRows {
    /** Up to this size, a condition on a variable whose values have indicators is written over those. */
    private static final int MOST_VALUES = 64;

    private final ColumnMap map;
    private final RowWriter writer;
    private final Thresholds thresholds;

    LinearRows(ColumnMap map, RowWriter writer) {
        this.map = map;
        this.writer = writer;
        thresholds = new Thresholds(map);
    }

    /** Makes one of the two variables of an equation an image of the other. */
    void noteImage(Linear linear) {
        if (linear.relation() != Relation.EQUAL) {
            return;
        }
        Linear open = withoutFixed(linear);
        int[] variables = open.variables();
        for (int i = variables.length == 2 ? 1 : -1; i >= 0; i--) {
            long unit = open.coefficients()[i];
            if (Math.abs(unit) == 1) {
                long factor = Math.multiplyExact(-unit, open.coefficients()[1 - i]);
                if (map.noteImage(variables[i], factor, variables[1 - i], Math.multiplyExact(unit, open.constant()))) {
                    return;
                }
            }
        }
    }

    /** Makes the control of a condition on one variable the indicator of a value, if it is one. */
    void noteReified(Membership membership) {
        if (membership.reification() == Reification.EQUIVALENT) {
            IntSet domain = map.domain(membership.variable());
            IntSet inside = domain.intersect(membership.values());
            IntSet outside = domain.minus(inside);
            if (inside.isSingleton() || outside.isSingleton()) {
                long value = inside.isSingleton() ? inside.min() : outside.min();
                map.noteReified(membership.control(), inside.isSingleton(), membership.variable(), value);
            }
        }
    }

    /** The constraint as a membership, if just one of its variables is open. */
    @Nullable
    Membership asMembership(ReifiedLinear reified) {
        Linear open = withoutFixed(conditionOf(reified));
        if (open.variables().length != 1) {
            return null;
        }
        long sign = Long.signum(open.coefficients()[0]);
        long weight = Math.absExact(open.coefficients()[0]);
        long constant = Math.multiplyExact(sign, open.constant());
        if (constant < Values.MIN || constant > Values.MAX) {
            throw new ArithmeticException("the constant is no value");
        }
        IntSet below = IntSet.range(Values.MIN, Math.floorDiv(constant, weight));
        IntSet above = IntSet.range(Values.ceilDiv(constant, weight), Values.MAX);
        IntSet values = switch (open.relation()) {
            case AT_MOST -> sign > 0 ? below : above;
            case AT_LEAST -> sign > 0 ? above : below;
            case EQUAL -> below.intersect(above);
            case NOT_EQUAL -> below.intersect(above).complement();
        };
        return new Membership(open.variables()[0], values, reified.control(), reified.reification());
    }

    /** The rows of an equation or inequality. */
    void write(Linear linear) {
        if (linear.relation() == Relation.EQUAL) {
            writer.define(definedPart(linear), difference(linear));
        } else if (linear.relation() != Relation.NOT_EQUAL) {
            writeIf(Affine.of(1), linear);
        }
    }

    /** The rows that speak of single values, which are written once it is known which variables have indicators. */
    void writeOverValues(Linear linear) {
        if (linear.relation() == Relation.NOT_EQUAL) {
            writeIf(Affine.of(1), linear);
        } else if (linear.relation() == Relation.EQUAL) {
            writeIndexOfMatrix(withoutFixed(linear));
        }
    }

    void write(ReifiedLinear reified) {
        Linear condition = conditionOf(reified);
        Affine control = map.valueOf(reified.control());
        writeIf(control, condition);
        if (reified.reification() == Reification.EQUIVALENT) {
            Relation relation = condition.relation();
            long constant = Math.addExact(condition.constant(), relation.oppositeValue(0));
            writeIf(
                    control.not(),
                    new Linear(
                            reified.coefficients(),
                            reified.variables(),
                            relation.opposite(),
                            constant,
                            Consistency.DEFAULT));
        }
    }

    void write(Membership membership) {
        int variable = membership.variable();
        IntSet inside = map.domain(variable).intersect(membership.values());
        IntSet outside = map.domain(variable).minus(inside);
        Affine control = map.valueOf(membership.control());
        boolean equivalent = membership.reification() == Reification.EQUIVALENT;
        boolean fewInside = inside.size() <= outside.size();
        IntSet fewer = fewInside ? inside : outside;
        if (fewer.size() <= 1 || (map.isEncoded(variable) && map.size(variable) <= MOST_VALUES)) {
            Affine among = new Affine();
            for (long value : fewer.toArray()) {
                among.plus(map.takes(variable, value));
            }
            if (equivalent) {
                writer.equal(control, fewInside ? among : among.not());
            } else {
                writer.atMost(control, fewInside ? among : among.not());
            }
        } else if (equivalent && inside.min() > outside.max()) {
            thresholds.add(variable, inside.min(), control, writer);
        } else if (equivalent && inside.max() < outside.min()) {
            thresholds.add(variable, outside.min(), control.not(), writer);
        } else if (writer.isFull()) {
            IntSet otherwise = equivalent ? outside : map.domain(variable);
            Affine value = map.valueOf(variable);
            writer.atMost(control.times(inside.min()).plus(otherwise.min(), control.not()), value);
            writer.atMost(value, control.times(inside.max()).plus(otherwise.max(), control.not()));
        }
    }

    /** For when all memberships have been written. */
    void writeThresholds() {
        thresholds.write(writer);
    }

    private void writeIf(Affine condition, Linear linear) {
        Relation relation = linear.relation();
        if (relation == Relation.EQUAL || relation == Relation.NOT_EQUAL) {
            Linear open = withoutFixed(linear);
            if (isEncodedPair(open) && (writer.isFull() || condition.isConstant())) {
                writePairIf(condition, open);
                return;
            }
        }
        if (relation == Relation.AT_MOST || relation == Relation.EQUAL) {
            writer.implies(condition, difference(linear));
        }
        if (relation == Relation.AT_LEAST || relation == Relation.EQUAL) {
            writer.implies(condition, difference(linear).times(-1));
        }
    }

    private boolean isEncodedPair(Linear open) {
        int[] pair = open.variables();
        return pair.length == 2
                && Math.max(map.size(pair[0]), map.size(pair[1])) <= MOST_VALUES
                && (map.isEncoded(pair[0]) || (writer.isFull() && map.isSmall(pair[0])))
                && (map.isEncoded(pair[1]) || (writer.isFull() && map.isSmall(pair[1])))
                && writer.hasRoomFor(10.0 * MOST_VALUES);
    }

    /** Each value of one variable requires, or forbids, the value of the other that makes the two sides equal. */
    private void writePairIf(Affine condition, Linear pair) {
        boolean equal = pair.relation() == Relation.EQUAL;
        for (int side = 0; side < (equal ? 2 : 1); side++) {
            int variable = pair.variables()[side];
            long weight = pair.coefficients()[1 - side];
            for (long value : map.domain(variable).toArray()) {
                long rest = Math.subtractExact(pair.constant(), Math.multiplyExact(pair.coefficients()[side], value));
                Affine matched =
                        rest % weight == 0 ? map.takes(pair.variables()[1 - side], rest / weight) : Affine.of(0);
                Affine wrong = map.takes(variable, value).plus(equal ? matched.not() : matched);
                writer.atMostZero(wrong.plus(condition).plus(-2));
            }
        }
    }

    /** Where {@code index = n * row + column}, each row and each column is the sum of its indices. */
    private void writeIndexOfMatrix(Linear open) {
        int[] variables = open.variables();
        if (variables.length != 3) {
            return;
        }
        int widest = 0;
        for (int i = 1; i < 3; i++) {
            widest = map.size(variables[i]) > map.size(variables[widest]) ? i : widest;
        }
        int[] others = {(widest + 1) % 3, (widest + 2) % 3};
        int index = variables[widest];
        double cells = (double) map.size(variables[others[0]]) * (double) map.size(variables[others[1]]);
        if (map.size(index) <= 3
                || !map.isEncoded(index)
                || cells > 4 * (double) map.size(index)
                || !writer.hasRoomFor(2 * cells)) {
            return;
        }
        long[] weights = open.coefficients();
        Marginals marginals = new Marginals(map, new int[] {variables[others[0]], variables[others[1]]});
        Set<Long> seen = new HashSet<>();
        long[] seconds = map.domain(variables[others[1]]).toArray();
        for (long first : map.domain(variables[others[0]]).toArray()) {
            for (long second : seconds) {
                long rest = Math.subtractExact(
                        Math.subtractExact(open.constant(), Math.multiplyExact(weights[others[0]], first)),
                        Math.multiplyExact(weights[others[1]], second));
                if (rest % weights[widest] == 0 && map.contains(index, rest / weights[widest])) {
                    if (!seen.add(rest)) {
                        return;
                    }
                    marginals.add(map.takes(index, rest / weights[widest]), first, second);
                }
            }
        }
        marginals.write(writer);
    }

    /** An equation is taken to define the objective if it holds that, and else a term that is wider than all others. */
    private Affine definedPart(Linear linear) {
        int widest = -1;
        double most = 1;
        for (int i = 0; i < linear.variables().length; i++) {
            int variable = linear.variables()[i];
            if (map.isObjective(variable)) {
                return map.valueOf(variable);
            }
            double width = (double) (map.max(variable) - map.min(variable));
            widest = width > most ? variable : width == most ? -1 : widest;
            most = Math.max(most, width);
        }
        return widest < 0 ? new Affine() : map.valueOf(widest);
    }

    private Affine difference(Linear linear) {
        Affine sum = Affine.of(Math.negateExact(linear.constant()));
        for (int i = 0; i < linear.variables().length; i++) {
            sum.plus(linear.coefficients()[i], map.valueOf(linear.variables()[i]));
        }
        return sum;
    }

    private Linear withoutFixed(Linear linear) {
        IntList variables = new IntList();
        LongList coefficients = new LongList();
        long constant = linear.constant();
        for (int i = 0; i < linear.variables().length; i++) {
            int variable = linear.variables()[i];
            long coefficient = linear.coefficients()[i];
            if (map.isFixed(variable)) {
                constant = Math.subtractExact(constant, Math.multiplyExact(coefficient, map.min(variable)));
            } else if (coefficient != 0) {
                variables.add(variable);
                coefficients.add(coefficient);
            }
        }
        return new Linear(
                coefficients.toArray(), variables.toArray(), linear.relation(), constant, Consistency.DEFAULT);
    }

    private static Linear conditionOf(ReifiedLinear reified) {
        return new Linear(
                reified.coefficients(),
                reified.variables(),
                reified.relation(),
                reified.constant(),
                Consistency.DEFAULT);
    }
}
