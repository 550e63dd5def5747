package dev.whittle.cli.solve;

import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Log;
import dev.whittle.engine.solve.Problem;
import dev.whittle.flatzinc.VariableNames;
import java.util.StringJoiner;

/**
 * Finds the variables that no constraint links to a searched or printed one: the modelling check of Schulte and Stuckey
 * (section 4.1). It propagates, which can take long, so unless it is to refuse the model it runs beside the search.
 */
final class UnreachableVariableCheck extends Thread {
    private static final int MOST_NAMED = 5;

    private final Problem problem;
    private final VariableNames names;
    private final Log log;

    private UnreachableVariableCheck(Problem problem, VariableNames names, Log log) {
        super("whittle-reach-check");
        this.problem = problem;
        this.names = names;
        this.log = log;
    }

    static void requireNone(Problem problem, VariableNames names) {
        int[] unreachable = problem.unreachableVariables();
        if (unreachable.length > 0) {
            throw new UsageException(complaint(unreachable, names) + " (" + Flag.STRICT + ")");
        }
    }

    static Thread warnInBackground(Problem problem, VariableNames names, Log log) {
        Thread check = new UnreachableVariableCheck(problem, names, log);
        check.setDaemon(true);
        check.start();
        return check;
    }

    @Override
    public void run() {
        try {
            int[] unreachable = problem.unreachableVariables();
            if (unreachable.length > 0) {
                log.warn(complaint(unreachable, names));
            }
        } catch (OutOfMemoryError e) {
            log.warn("there is not enough memory to check whether search reaches every variable");
        }
    }

    private static String complaint(int[] variables, VariableNames names) {
        StringJoiner list = new StringJoiner(", ");
        for (int i = 0; i < Math.min(variables.length, MOST_NAMED); i++) {
            list.add(names.of(variables[i]));
        }
        int more = variables.length - MOST_NAMED;
        return "search cannot reach " + list + (more > 0 ? " and " + more + " more, which `whittle inspect` lists" : "")
                + ": no constraint links them to a variable that is searched or printed";
    }
}
