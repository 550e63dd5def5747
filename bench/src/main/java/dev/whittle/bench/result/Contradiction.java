package dev.whittle.bench.result;

import dev.whittle.bench.campaign.SolveMethod;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Two answers to one instance that cannot both be right. */
public record Contradiction(String instance, String explanation) {
    /** One for each instance that has any. */
    public static List<Contradiction> among(Collection<RunResult> results) {
        Map<String, List<RunResult>> byInstance = results.stream()
                .collect(Collectors.groupingBy(RunResult::instance, LinkedHashMap::new, Collectors.toList()));
        return byInstance.values().stream()
                .flatMap(same -> first(same).stream())
                .toList();
    }

    private static Optional<Contradiction> first(List<RunResult> results) {
        for (RunResult claimant : results) {
            for (RunResult witness : results) {
                String clash = clash(claimant.findings(), witness.findings(), claimant.method());
                if (clash != null) {
                    String explanation = claimant.label() + " " + clash.replace("\n", ", but " + witness.label() + " ");
                    return Optional.of(new Contradiction(claimant.instance(), explanation));
                }
            }
        }
        return Optional.empty();
    }

    /** The claim and what refutes it, on a line each; null if nothing does. */
    private static @Nullable String clash(SolverOutput claim, SolverOutput witness, SolveMethod method) {
        BigDecimal found = witness.objective();
        BigDecimal best = claim.answer() == Answer.OPTIMAL ? claim.objective() : claim.bound();
        if (claim.answer() == Answer.UNSATISFIABLE
                && (witness.solutions() > 0 || witness.answer() == Answer.UNBOUNDED)) {
            return "says that there is no solution\nfound one";
        }
        if (claim.answer() == Answer.OPTIMAL && witness.answer() == Answer.UNBOUNDED) {
            return "says that there is an optimum\nsays that the objective is unbounded";
        }
        if (best != null && found != null && method.prefers(found, best)) {
            return "says that nothing beats " + best.toPlainString() + "\nfound " + found.toPlainString();
        }
        if (claim.answer() == Answer.ALL_SOLUTIONS && witness.solutions() > claim.solutions()) {
            return "counts " + claim.solutions() + " solutions in all\nfound " + witness.solutions();
        }
        return null;
    }
}
