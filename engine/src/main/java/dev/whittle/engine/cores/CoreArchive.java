package dev.whittle.engine.cores;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.learn.LearningSearch;
import dev.whittle.engine.share.SharedNames;
import dev.whittle.engine.work.Nogood;
import dev.whittle.engine.work.SavedCores;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Saves a core-guided search for a checkpoint, and puts a new one where the saved one stood. */
final class CoreArchive {
    private final LearningSearch search;
    private final SumReasoner reasoner;
    private final Reformulation objective;

    CoreArchive(LearningSearch search, SumReasoner reasoner, Reformulation objective) {
        this.search = search;
        this.reasoner = reasoner;
        this.objective = objective;
    }

    SavedCores save(int literals) {
        SharedNames names = SharedNames.withSpares(search.compiled());
        List<SavedCores.Sum> definitions = objective.definitions();
        SavedCores.Sum sum = objective.asSum();
        BitSet variables = new BitSet();
        Stream.concat(definitions.stream(), Stream.of(sum))
                .forEach(each -> Arrays.stream(each.variables()).forEach(variables::set));
        return new SavedCores(
                names.fingerprint(),
                objective.sparesUsed(),
                definitions.stream().map(each -> rename(each, names::nameOf)).toList(),
                rename(sum, names::nameOf),
                search.saveBounds(variables, names),
                search.saveClauses(names, literals / 2));
    }

    /** At the first root, before anything is defined. Says whether the saved search was on the same network. */
    boolean restore(SavedCores saved) {
        SharedNames names = SharedNames.withSpares(search.compiled());
        if (saved.network() != names.fingerprint()) {
            return false;
        }
        // The bounds come first: a sum takes its slack from them, and a spare variable starts too wide for one.
        for (Nogood bound : saved.bounds()) {
            Atom atom = Objects.requireNonNull(names.clauseOf(bound)).get(0);
            reasoner.require(atom.variable(), atom.relation(), atom.value());
        }
        if (!reasoner.isContradicted()) {
            objective.restore(
                    saved.spares(),
                    saved.definitions().stream()
                            .map(each -> rename(each, names::variableOf))
                            .toList(),
                    rename(saved.objective(), names::variableOf));
            search.restoreClauses(saved.nogoods(), names);
        }
        return true;
    }

    private static SavedCores.Sum rename(SavedCores.Sum sum, IntUnaryOperator renaming) {
        return new SavedCores.Sum(
                Arrays.stream(sum.variables()).map(renaming).toArray(), sum.coefficients(), sum.constant());
    }
}
