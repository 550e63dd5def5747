package dev.whittle.cli.options;

import java.util.List;

/** The commands whose flags are {@link Flag}s. */
public enum Command {
    SOLVE(
            "solve",
            "Solve a model.",
            Operands.MODEL,
            Flag.ALL,
            Flag.INTERMEDIATE,
            Flag.SOLUTIONS,
            Flag.COUNT,
            Flag.FREE,
            Flag.THREADS,
            Flag.DEFAULT_THREADS,
            Flag.SEED,
            Flag.STATISTICS,
            Flag.TIME_LIMIT,
            Flag.GAP,
            Flag.ABSOLUTE_GAP,
            Flag.DATA,
            Flag.PORTFOLIO,
            Flag.PRESOLVE,
            Flag.ELIMINATE,
            Flag.COPY_DISTANCE,
            Flag.STRICT,
            Flag.JSON,
            Flag.DASHBOARD,
            Flag.CHECKPOINT,
            Flag.CHECKPOINT_EVERY,
            Flag.SERVER,
            Flag.DETACH,
            Flag.PRIORITY,
            Flag.JOB_NAME,
            Flag.LISTEN,
            Flag.WAIT_FOR,
            Flag.ADVERTISE,
            Flag.TLS,
            Flag.INSECURE,
            Flag.VERBOSE,
            Flag.QUIET,
            Flag.LOG_FILE),
    WORKER(
            "worker",
            "Lend this machine's cores to a server, or to one solve after another.",
            Operands.NONE,
            Flag.JOIN,
            Flag.THREADS,
            Flag.LISTEN,
            Flag.ADVERTISE,
            Flag.TLS,
            Flag.INSECURE,
            Flag.ALLOW_SOLVER,
            Flag.JOB_MEMORY,
            Flag.DASHBOARD,
            Flag.VERBOSE,
            Flag.LOG_FILE),
    SERVE(
            "serve",
            "Run a standing cluster, which takes jobs from any number of clients.",
            Operands.NONE,
            Flag.STATE,
            Flag.HTTP,
            Flag.LISTEN,
            Flag.ADVERTISE,
            Flag.TLS,
            Flag.INSECURE,
            Flag.THREADS,
            Flag.JOB_MEMORY,
            Flag.MAX_RUNNING,
            Flag.MAX_QUEUE,
            Flag.MAX_MODEL,
            Flag.MAX_OUTPUT,
            Flag.KEEP,
            Flag.SERVER_CHECKPOINT_EVERY,
            Flag.DASHBOARD,
            Flag.VERBOSE,
            Flag.LOG_FILE),
    ATTACH(
            "attach",
            "Print the output of a job on a server, and wait for its end.",
            Operands.JOB,
            Flag.SERVER,
            Flag.TLS,
            Flag.INSECURE,
            Flag.INTERMEDIATE,
            Flag.STATISTICS,
            Flag.JSON,
            Flag.DASHBOARD,
            Flag.VERBOSE,
            Flag.QUIET,
            Flag.LOG_FILE),
    JOBS("jobs", "List the jobs on a server.", Operands.NONE, Flag.SERVER, Flag.TLS, Flag.INSECURE, Flag.JOBS_AS_JSON),
    CANCEL(
            "cancel",
            "End a job on a server. What it has found stays.",
            Operands.JOB,
            Flag.SERVER,
            Flag.TLS,
            Flag.INSECURE,
            Flag.DELETE),
    EXPLAIN(
            "explain",
            "Say why a model has no solution, or which constraints to drop.",
            Operands.MODEL,
            Flag.DROP,
            Flag.NAMED,
            Flag.DATA,
            Flag.TIME_LIMIT,
            Flag.THREADS,
            Flag.SEED,
            Flag.EXPLANATION_AS_JSON,
            Flag.QUIET),
    INSPECT(
            "inspect",
            "Show a model's size, what presolve and elimination remove, and what search cannot reach.",
            Operands.MODEL,
            Flag.DATA,
            Flag.FREE,
            Flag.PRESOLVE),
    PORTFOLIO("portfolio", "List the members of the portfolio.", Operands.NONE),
    CERTS(
            "certs",
            "Make the certificates for mutual TLS.",
            Operands.FOLDER,
            Flag.FROM,
            Flag.NAME,
            Flag.CLIENT,
            Flag.ADMIN,
            Flag.HOST),
    MINIZINC("minizinc", "Register Whittle with MiniZinc, as the solver `whittle`.", Operands.INSTALL),
    COMPLETION("completion", "Print a completion script for bash and zsh.", Operands.NONE);

    private final String word;
    private final String description;
    private final Operands operands;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Flag> flags;

    /** The words that a command takes beside its flags. */
    enum Operands {
        NONE("", "", 0, 0),
        MODEL("FILE", "FILE.fzn (- for standard input), or MODEL.mzn and its data files.", 1, Integer.MAX_VALUE),
        FOLDER("DIR", "Where to write them. Nothing there is overwritten.", 1, 1),
        JOB("ID", "The job's id, as `solve --detach` and `jobs` print it.", 1, 1),
        INSTALL("install", "Write the solver configuration to the user's MiniZinc folder.", 1, 1);

        final String label;
        final String description;
        final int least;
        final int most;

        Operands(String label, String description, int least, int most) {
            this.label = label;
            this.description = description;
            this.least = least;
            this.most = most;
        }
    }

    Command(String word, String description, Operands operands, Flag... flags) {
        this.word = word;
        this.description = description;
        this.operands = operands;
        this.flags = List.of(flags);
    }

    String word() {
        return word;
    }

    String description() {
        return description;
    }

    Operands operands() {
        return operands;
    }

    List<Flag> flags() {
        return flags;
    }
}
