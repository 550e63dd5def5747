package dev.whittle.engine.relax;

import dev.whittle.engine.constraint.logic.Clause;
import dev.whittle.engine.constraint.logic.Conjunction;
import dev.whittle.engine.constraint.logic.Disjunction;
import dev.whittle.engine.constraint.logic.Parity;
import dev.whittle.engine.model.Reification;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of clauses and Boolean functions, each of which is the convex hull of its constraint. */
final class LogicRows {
    /** A parity has a row for each of half its assignments. */
    private static final int LONGEST_PARITY = 4;

    private final ColumnMap map;
    private final RowWriter writer;

    LogicRows(ColumnMap map, RowWriter writer) {
        this.map = map;
        this.writer = writer;
    }

    /** Makes one variable of a parity of two the image of the other. */
    void noteImage(Parity parity) {
        int[] pair = parity.variables();
        long factor = parity.odd() ? -1 : 1;
        long offset = parity.odd() ? 1 : 0;
        if (pair.length == 2 && !map.isFixed(pair[0]) && !map.isFixed(pair[1])) {
            if (!map.noteImage(pair[1], factor, pair[0], offset)) {
                map.noteImage(pair[0], factor, pair[1], offset);
            }
        }
    }

    void write(Clause clause) {
        writeAnyOf(Affine.of(1), literals(clause.positive(), clause.negative()), true, false);
    }

    void write(Disjunction any) {
        boolean equivalent = any.reification() == Reification.EQUIVALENT;
        writeAnyOf(map.valueOf(any.control()), literals(any.positive(), any.negative()), true, equivalent);
    }

    void write(Conjunction all) {
        boolean equivalent = all.reification() == Reification.EQUIVALENT;
        writeAnyOf(map.valueOf(all.control()).not(), literals(all.negative(), all.positive()), equivalent, true);
    }

    void write(Parity parity) {
        int[] variables = parity.variables();
        for (int ones = 0; variables.length <= LONGEST_PARITY && ones < 1 << variables.length; ones++) {
            if ((Integer.bitCount(ones) % 2 == 1) != parity.odd()) {
                Affine differences = new Affine();
                for (int i = 0; i < variables.length; i++) {
                    differences.plus(map.takes(variables[i], 1 - (ones >> i & 1)));
                }
                writer.atMostZero(differences.not());
            }
        }
    }

    private void writeAnyOf(Affine control, List<Affine> literals, boolean controlImplies, boolean eachImplies) {
        Affine count = new Affine();
        for (Affine literal : literals) {
            count.plus(literal);
            if (eachImplies) {
                writer.atMost(literal, control);
            }
        }
        if (controlImplies) {
            writer.atMost(control, count);
        }
    }

    private List<Affine> literals(int[] asTheyAre, int[] negated) {
        List<Affine> literals = new ArrayList<>();
        IntStream.of(asTheyAre).forEach(variable -> literals.add(map.valueOf(variable)));
        IntStream.of(negated)
                .forEach(variable -> literals.add(map.valueOf(variable).not()));
        return literals;
    }
}
