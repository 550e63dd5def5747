package dev.whittle.engine.cuts;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.relax.Relaxation;
import dev.whittle.engine.relax.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Which binary literals exclude each other, kept as the cliques that single rows give (Atamtürk et al., 2000). */
final class ConflictGraph {
    final List<int[]> cliques = new ArrayList<>();
    final Grouping cliquesOfLiteral;

    ConflictGraph(Relaxation relaxation) {
        IntList literals = new IntList();
        IntList owners = new IntList();
        for (Row row : relaxation.rows()) {
            for (int sign = 1; sign >= (row.isEquation() ? -1 : 1); sign -= 2) {
                int[] clique = Knapsack.of(row, sign, relaxation.columns()).clique();
                if (clique.length > 1) {
                    for (int literal : clique) {
                        literals.add(literal);
                        owners.add(cliques.size());
                    }
                    cliques.add(clique);
                }
            }
        }
        cliquesOfLiteral = new Grouping(2 * relaxation.columns().count(), literals, owners);
    }

    /** Whether the literals are distinct, and all lie in one of the cliques. */
    boolean areExclusive(IntList literals) {
        Set<Integer> wanted = new HashSet<>();
        IntStream.of(literals.toArray()).forEach(wanted::add);
        if (literals.size() <= 1 || wanted.size() < literals.size()) {
            return literals.size() <= 1;
        }
        for (int at = cliquesOfLiteral.start(literals.get(0)); at < cliquesOfLiteral.end(literals.get(0)); at++) {
            int[] clique = cliques.get(cliquesOfLiteral.item(at));
            if (IntStream.of(clique).filter(wanted::contains).count() == wanted.size()) {
                return true;
            }
        }
        return false;
    }
}
