package dev.whittle.engine.relax;

import dev.whittle.engine.constraint.element.ConstantElement;
import dev.whittle.engine.constraint.element.Element;
import dev.whittle.engine.constraint.element.MatrixElement;
import dev.whittle.engine.constraint.extension.Regular;
import dev.whittle.engine.constraint.extension.Table;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The rows of elements, tables and automata, over the indicators of values. */
final class LookupRows {
    /** The light relaxation takes tables and automata with up to this many tuples or arcs. */
    private static final int MOST_LIGHT_CHOICES = 200;

    /** A variable that the result equals if a truth value is 1. */
    private record Choice(Affine taken, int entry) {}

    private final ColumnMap map;
    private final RowWriter writer;

    LookupRows(ColumnMap map, RowWriter writer) {
        this.map = map;
        this.writer = writer;
    }

    void write(ConstantElement element) {
        if (!writer.hasRoomFor(8 * (double) map.size(element.index()))) {
            return;
        }
        Affine picked = new Affine();
        Affine any = new Affine();
        for (long index : indices(element.index(), element.firstIndex(), element.entries().length)) {
            Affine taken = map.takes(element.index(), index);
            picked.plus(element.entries()[(int) (index - element.firstIndex())], taken);
            any.plus(taken);
        }
        writer.zero(any.not());
        Affine result = map.valueOf(element.result());
        writer.define(result, picked.minus(result));
    }

    void write(Element element) {
        if (!writer.hasRoomFor(40 * (double) map.size(element.index()))) {
            return;
        }
        List<Choice> choices = new ArrayList<>();
        for (long index : indices(element.index(), element.firstIndex(), element.entries().length)) {
            int entry = element.entries()[(int) (index - element.firstIndex())];
            choices.add(new Choice(map.takes(element.index(), index), entry));
        }
        writeChoices(choices, element.result());
    }

    /** An auxiliary for each cell says whether it is the chosen one. */
    void write(MatrixElement element) {
        int width = (int) element.columnCount();
        long[] rows = indices(element.row(), element.firstRow(), element.entries().length / width);
        long[] columns = indices(element.column(), element.firstColumn(), width);
        if (!writer.hasRoomFor(20.0 * rows.length * columns.length)) {
            return;
        }
        Marginals marginals = new Marginals(map, new int[] {element.row(), element.column()});
        List<Choice> choices = new ArrayList<>();
        for (long row : rows) {
            for (long column : columns) {
                Affine taken = rows.length == 1
                        ? map.takes(element.column(), column)
                        : columns.length == 1 ? map.takes(element.row(), row) : writer.newAuxiliary(0, 1);
                long cell = (row - element.firstRow()) * width + (column - element.firstColumn());
                marginals.add(taken, row, column);
                choices.add(new Choice(taken, element.entries()[(int) cell]));
            }
        }
        marginals.write(writer);
        writeChoices(choices, element.result());
    }

    /** An auxiliary for each tuple says whether it is the chosen one. */
    void write(Table table) {
        int[] variables = table.variables();
        List<long[]> possible = new ArrayList<>();
        for (int start = 0; start < table.rows().length; start += variables.length) {
            long[] tuple = Arrays.copyOfRange(table.rows(), start, start + variables.length);
            if (IntStream.range(0, tuple.length).allMatch(i -> map.contains(variables[i], tuple[i]))) {
                possible.add(tuple);
            }
        }
        if (isAffordable(possible.size(), variables.length)) {
            Marginals marginals = new Marginals(map, variables);
            possible.forEach(tuple -> marginals.add(writer.newAuxiliary(0, 1), tuple));
            marginals.write(writer);
        }
    }

    /** One unit of flow passes through the unrolled automaton (Côté, Gendron and Rousseau, 2007). */
    void write(Regular regular) {
        int[] word = regular.variables();
        if (!isAffordable((double) word.length * regular.transitions().length, 3)) {
            return;
        }
        Map<Long, Affine> arriving = new TreeMap<>(Map.of(regular.start(), Affine.of(1)));
        for (int place = 0; place < word.length; place++) {
            Map<Long, Affine> next = new TreeMap<>();
            Marginals symbols = new Marginals(map, new int[] {word[place]});
            long[] alphabet = indices(word[place], regular.firstSymbol(), (int) regular.symbolCount());
            for (Map.Entry<Long, Affine> node : arriving.entrySet()) {
                Affine leaving = new Affine();
                for (long symbol : alphabet) {
                    long cell = (node.getKey() - 1) * regular.symbolCount() + (symbol - regular.firstSymbol());
                    long target = regular.transitions()[(int) cell];
                    if (target != 0
                            && (place < word.length - 1 || regular.accepting().contains(target))) {
                        Affine arc = writer.newAuxiliary(0, 1);
                        leaving.plus(arc);
                        symbols.add(arc, symbol);
                        next.computeIfAbsent(target, unused -> new Affine()).plus(arc);
                    }
                }
                writer.equal(node.getValue(), leaving);
            }
            symbols.write(writer);
            arriving = next;
        }
    }

    /** Just one of the choices is taken. */
    private void writeChoices(List<Choice> choices, int resultVariable) {
        Affine result = map.valueOf(resultVariable);
        Affine least = new Affine();
        Affine most = new Affine();
        Affine any = new Affine();
        for (Choice choice : choices) {
            any.plus(choice.taken());
            least.plus(map.min(choice.entry()), choice.taken());
            most.plus(map.max(choice.entry()), choice.taken());
            if (!map.isFixed(choice.entry())) {
                writer.implies(choice.taken(), map.valueOf(choice.entry()).minus(result));
                writer.implies(choice.taken(), result.times(1).minus(map.valueOf(choice.entry())));
            }
        }
        writer.zero(any.not());
        if (choices.stream().allMatch(choice -> map.isFixed(choice.entry()))) {
            writer.define(result, least.minus(result));
        } else {
            writer.atMost(least, result);
            writer.atMost(result, most);
        }
    }

    private boolean isAffordable(double choices, int entriesEach) {
        return (writer.isFull() || choices <= MOST_LIGHT_CHOICES) && writer.hasRoomFor(4 * choices * entriesEach);
    }

    private long[] indices(int variable, long first, int count) {
        return map.domain(variable)
                .intersect(IntSet.range(first, Math.min(Values.MAX, first + count - 1)))
                .toArray();
    }
}
