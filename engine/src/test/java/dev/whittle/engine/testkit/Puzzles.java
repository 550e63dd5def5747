package dev.whittle.engine.testkit;

import dev.whittle.engine.constraint.linear.Linear;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Relation;
import dev.whittle.engine.model.Consistency;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.ModelBuilder;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.model.Phase;
import dev.whittle.engine.model.SearchPlan;
import dev.whittle.engine.model.ValueChoice;
import dev.whittle.engine.model.VariableChoice;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Well-known problems for tests. */
public final class Puzzles {
    private Puzzles() {}

    /** There are 92 solutions for 8 queens, 724 for 10 and 14,200 for 12. */
    public static Model queens(int size) {
        ModelBuilder builder = new ModelBuilder();
        int[] rows = IntStream.range(0, size)
                .map(i -> builder.variable(IntSet.range(1, size)))
                .toArray();
        for (int i = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                for (int offset : new int[] {0, j - i, i - j}) {
                    builder.add(Linear.compare(rows[i], Relation.NOT_EQUAL, rows[j], offset));
                }
            }
        }
        builder.output(rows);
        builder.search(SearchPlan.of(List.of(new Phase(rows, VariableChoice.FIRST_FAIL, ValueChoice.MIN))));
        return builder.build();
    }

    /** The shortest Golomb ruler has the length 17 with 6 marks, 25 with 7, 34 with 8 and 44 with 9. */
    public static Model golomb(int size) {
        ModelBuilder builder = new ModelBuilder();
        IntSet positions = IntSet.range(1, (long) size * size);
        int[] marks = new int[size];
        List<Integer> distances = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            marks[i] = i == 0 ? builder.constant(0) : builder.variable(positions);
            for (int j = 0; j < i; j++) {
                int distance = builder.variable(positions);
                int[] terms = {marks[i], marks[j], distance};
                builder.add(new Linear(new long[] {1, -1, -1}, terms, Relation.EQUAL, 0, Consistency.DEFAULT));
                distances.forEach(other -> builder.add(Linear.compare(distance, Relation.NOT_EQUAL, other, 0)));
                distances.add(distance);
            }
        }
        builder.output(marks);
        builder.objective(new Objective(marks[size - 1], false));
        builder.search(SearchPlan.of(List.of(new Phase(marks, VariableChoice.INPUT_ORDER, ValueChoice.MIN))));
        return builder.build();
    }
}
