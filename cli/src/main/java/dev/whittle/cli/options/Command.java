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
            "Lend this machine's cores to a coordinator, for one job after another.",
            Operands.NONE,
            Flag.JOIN,
            Flag.THREADS,
            Flag.LISTEN,
            Flag.ADVERTISE,
            Flag.TLS,
            Flag.INSECURE,
            Flag.ALLOW_SOLVER,
            Flag.DASHBOARD,
            Flag.VERBOSE,
            Flag.LOG_FILE),
    INSPECT(
            "inspect",
            "Show a model's size, what presolve and elimination remove, and what search cannot reach.",
            Operands.MODEL,
            Flag.DATA,
            Flag.FREE,
            Flag.PRESOLVE),
    PORTFOLIO("portfolio", "List the members of the portfolio.", Operands.NONE),
    CERTS("certs", "Make the certificates for mutual TLS.", Operands.FOLDER, Flag.FROM, Flag.NAME),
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
