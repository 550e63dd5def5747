package dev.whittle.engine.presolve;

import dev.whittle.engine.constraint.distinct.AllDifferent;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.model.Consistency;
import java.util.ArrayList;
import java.util.List;

/** Makes an all-different constraint of a clique of disequalities, which so gains the pigeonhole arguments. */
final class DistinctRecognition {
    private static final int SMALLEST = 4;

    private DistinctRecognition() {}

    static void run(WorkingModel model) {
        List<LinearItem> rows = new ArrayList<>();
        List<int[]> edges = new ArrayList<>();
        IntSet nonZero = IntSet.of(0).complement();
        for (Item item : model.items()) {
            if (item instanceof LinearItem row
                    && row.isEnforced()
                    && row.isDifference()
                    && row.values.equals(nonZero)) {
                rows.add(row);
                edges.add(row.variables);
            }
        }
        for (CliqueCover.MergedClique clique : CliqueCover.of(model, model.store.count(), edges, SMALLEST)) {
            // A clique that is mostly covered already would cost more than the disequalities that it replaces.
            if (clique.covered().size() >= clique.nodes().length) {
                for (int i = 0; i < clique.covered().size(); i++) {
                    model.delete(rows.get(clique.covered().get(i)));
                }
                model.importer.add(new AllDifferent(clique.nodes(), Consistency.DEFAULT));
                model.count(Technique.DISEQUALITIES);
            }
        }
    }
}
