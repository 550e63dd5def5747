package dev.whittle.engine.presolve;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.kernel.Literal;
import java.util.BitSet;

/**
 * Merges the literals of each strongly connected component of the graph of binary implications (Aspvall, Plass and
 * Tarjan, 1979). The components are found by Kosaraju's two walks, since the graph is its own mirror image.
 */
final class EquivalentLiterals {
    private final Grouping successors;
    private final int[] next;
    private final BitSet seen = new BitSet();
    private final IntList path = new IntList();

    private EquivalentLiterals(int literalCount, IntList from, IntList to) {
        successors = new Grouping(literalCount, from, to);
        next = new int[literalCount];
    }

    static void run(WorkingModel model) {
        IntList from = new IntList();
        IntList to = new IntList();
        for (Item item : model.items()) {
            if (item instanceof ClauseItem clause && clause.isBinaryClause()) {
                addEdges(Literal.not(clause.literals[0]), clause.literals[1], from, to);
            } else if (item instanceof ClauseItem gate && !gate.isEnforced()) {
                for (int literal : gate.literals) {
                    addEdges(literal, gate.control, from, to);
                }
            }
        }
        if (!from.isEmpty()) {
            model.spend(2L * from.size());
            new EquivalentLiterals(2 * model.store.count(), from, to).mergeComponents(from, model);
        }
    }

    private static void addEdges(int premise, int conclusion, IntList from, IntList to) {
        from.add(premise);
        to.add(conclusion);
        from.add(Literal.not(conclusion));
        to.add(Literal.not(premise));
    }

    private void mergeComponents(IntList sources, WorkingModel model) {
        IntList finished = new IntList();
        for (int i = 0; i < sources.size(); i++) {
            walk(sources.get(i), finished);
        }
        seen.clear();
        IntList component = new IntList();
        while (!finished.isEmpty()) {
            // Following edges from a literal's negation is following them backwards from the literal.
            component.clear();
            walk(Literal.not(finished.removeLast()), component);
            for (int i = 1; i < component.size(); i++) {
                if (model.store.resolve(component.get(0)) != model.store.resolve(component.get(i))) {
                    model.store.equate(component.get(0), component.get(i));
                    model.count(Technique.EQUIVALENCES);
                }
            }
        }
    }

    /** Lists the unseen literals that the start implies, each after its successors. */
    private void walk(int start, IntList finished) {
        enter(start);
        while (!path.isEmpty()) {
            int literal = path.get(path.size() - 1);
            if (next[literal] < successors.end(literal)) {
                enter(successors.item(next[literal]++));
            } else {
                finished.add(path.removeLast());
            }
        }
    }

    private void enter(int literal) {
        if (!seen.get(literal)) {
            seen.set(literal);
            next[literal] = successors.start(literal);
            path.add(literal);
        }
    }
}
