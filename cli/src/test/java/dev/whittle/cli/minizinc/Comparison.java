package dev.whittle.cli.minizinc;

import dev.whittle.cli.minizinc.BatchFlattener.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Compares Whittle's library with the standard decompositions, under one compiler.
 *
 * <p>The reference is the decomposition at the root, from which the solutions in a reified context follow. The standard
 * reifications are no reference: several are missing or wrong. A difference counts once it shows outside the batch too.
 */
final class Comparison {
    private final BatchFlattener standard;
    private final BatchFlattener whittle;

    Comparison(MiniZincCompiler compiler) {
        standard = new BatchFlattener(compiler, true);
        whittle = new BatchFlattener(compiler, false);
    }

    /** Saves starts of a slow compiler: a call at the root that has no solution under the other is not flattened. */
    void presume(Comparison other) {
        standard.presume(other.standard);
        whittle.presume(other.whittle);
    }

    /** Flattens the calls at the root as one batch for each library. */
    void flattenPlain(List<Trial> trials) throws IOException, InterruptedException {
        standard.judge(trials.stream().map(Trial::plain).toList());
        whittle.judge(meaningful(trials).stream().map(Trial::plain).toList());
    }

    /** These need a batch of their own, or MiniZinc would see that a call with only constants holds at the root. */
    void flattenReified(List<Trial> trials) throws IOException, InterruptedException {
        whittle.judge(meaningful(trials).stream()
                .filter(trial -> trial.global().reifiable())
                .map(Trial::reified)
                .toList());
    }

    /** The trials that the standard library accepts. Whittle's may accept or refuse the others. */
    List<Trial> meaningful(List<Trial> trials) throws IOException, InterruptedException {
        List<Trial> meaningful = new ArrayList<>();
        for (Trial trial : trials) {
            if (standard.verdict(trial.plain()).refusal() == null) {
                meaningful.add(trial);
            }
        }
        return meaningful;
    }

    /** The verdict under Whittle's library. */
    Verdict verdict(Sample sample) throws IOException, InterruptedException {
        return whittle.verdict(sample);
    }

    /** What is wrong with Whittle's library in this trial, if anything. */
    Optional<String> fault(Trial trial) throws IOException, InterruptedException {
        Set<List<Long>> batched = standard.verdict(trial.plain()).solutions();
        boolean reifiable = trial.global().reifiable();
        if (difference(trial.plain(), batched, whittle.verdict(trial.plain())).isEmpty()
                && (!reifiable
                        || difference(trial.reified(), trial.reified().reify(batched), whittle.verdict(trial.reified()))
                                .isEmpty())) {
            return Optional.empty();
        }
        Verdict reference = standard.verdictAlone(trial.plain());
        if (reference.refusal() != null) {
            return Optional.empty();
        }
        Optional<String> atRoot = difference(trial.plain(), reference.solutions(), whittle.verdictAlone(trial.plain()));
        return atRoot.isPresent() || !reifiable ? atRoot : reifiedFault(trial, reference.solutions());
    }

    private Optional<String> reifiedFault(Trial trial, Set<List<Long>> solutionsAtRoot)
            throws IOException, InterruptedException {
        Sample sample = trial.reified();
        Verdict found = whittle.verdictAlone(sample);
        Optional<String> difference = difference(sample, sample.reify(solutionsAtRoot), found);
        if (difference.isEmpty() || isReifiedByWhittle(trial.global())) {
            return difference;
        }
        // A fault that MiniZinc has with its own library too is not Whittle's.
        Verdict own = standard.verdictAlone(sample);
        boolean same =
                own.solutions().equals(found.solutions()) && (own.refusal() == null) == (found.refusal() == null);
        return same ? Optional.empty() : difference;
    }

    private static boolean isReifiedByWhittle(Global global) {
        return Files.exists(MiniZincCompiler.SOLVER_FOLDER.resolve("lib/fzn_" + global.name() + "_reif.mzn"));
    }

    private static Optional<String> difference(Sample sample, Set<List<Long>> expected, Verdict found) {
        if (found.refusal() != null) {
            return Optional.of(sample + "\nis refused: " + found.refusal());
        }
        return expected.equals(found.solutions())
                ? Optional.empty()
                : Optional.of("%s\nloses %s and adds %s"
                        .formatted(sample, someOf(expected, found.solutions()), someOf(found.solutions(), expected)));
    }

    private static List<List<Long>> someOf(Set<List<Long>> solutions, Set<List<Long>> except) {
        return solutions.stream()
                .filter(solution -> !except.contains(solution))
                .limit(3)
                .toList();
    }
}
