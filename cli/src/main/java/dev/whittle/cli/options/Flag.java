package dev.whittle.cli.options;

import java.util.List;

/** Every flag, as plain data: reading annotations would take longer than solving a small model. */
public enum Flag {
    ALL("-a --all-solutions", "", "Print every solution, or every improving one."),
    INTERMEDIATE("-i --intermediate", "", "Print every improving solution when optimising."),
    SOLUTIONS("-n --num-solutions", "N", "Print solutions as they come, and stop after N. 0 is no limit."),
    COUNT("--count", "", "Count the solutions, and print none."),
    FREE("-f --free-search", "", "Run the portfolio, whatever search the model asks for."),
    THREADS("-p --parallel", "N", "Search on N threads. Default: one for each core."),
    SEED("-r --random-seed", "SEED", "Seed the random choices. Default: 0."),
    STATISTICS("-s --statistics", "", "Print statistics."),
    DEFAULT_THREADS(
            "--default-parallel", "N", "The threads of a local solve without -p. It does not limit a job on a server."),
    TIME_LIMIT("-t --time-limit", "MS", "Stop after this many milliseconds. 0 is no limit."),
    GAP("--gap", "SHARE", "Stop once objective and bound differ by at most this share, such as 0.05."),
    ABSOLUTE_GAP("--absolute-gap", "AMOUNT", "Stop once objective and bound differ by at most this much."),
    DATA("-D --data", "ASSIGNMENTS", "Give a MiniZinc model data, as in -D 'n=8;m=3'. May be repeated."),
    PORTFOLIO("--portfolio", "NAMES", "Run only these members, separated by commas. See `whittle portfolio`."),
    PRESOLVE("--presolve", "on|off", "Simplify the model before search. Default: on."),
    ELIMINATE("--eliminate", "MODE", "When to analyse: adaptive (default), off, copy:N or fixpoint:N."),
    COPY_DISTANCE("--copy-distance", "N", "Copy the state every N decisions. Default: 0, which adapts."),
    STRICT("--strict", "", "Refuse a model with variables that search cannot reach."),
    JSON("--json", "", "Print solutions, progress and the result as lines of JSON."),
    DROP("--drop", "", "Find a smallest set of constraints to drop, and the solution that then exists."),
    NAMED("--named", "", "Consider only the constraints that have a name. The others hold always."),
    EXPLANATION_AS_JSON("--json", "", "Print the result as a line of JSON."),
    DASHBOARD(
            "--dashboard",
            "[HOST:]PORT",
            "Serve a live page on loopback. With a HOST, other machines get its metrics too."),
    CHECKPOINT("--checkpoint", "FILE", "Save progress in this file, and resume from it if it exists."),
    CHECKPOINT_EVERY("--checkpoint-every", "SEC", "The time between checkpoints. Default: 60."),
    LISTEN("--listen", "HOST:PORT", "Bind this address for the cluster's traffic."),
    WAIT_FOR("--wait-for", "NODES", "Start once this many workers have joined."),
    JOIN("--join", "HOST:PORT", "The coordinator's address."),
    ADVERTISE("--advertise", "HOST:PORT", "The address by which others reach this node, if not the one it binds."),
    TLS("--tls", "DIR", "Use mutual TLS with the certificates from `whittle certs`."),
    INSECURE("--insecure", "", "Allow plain traffic beyond the loopback interface."),
    ALLOW_SOLVER(
            "--allow-solver",
            "SOLVER",
            "Let campaigns run this other solver here: its .msc file, or its name in MiniZinc. May be repeated."),
    SERVER("--server", "URL", "Use the server at this URL, or `none`. Default: WHITTLE_SERVER."),
    DETACH("--detach", "", "Print the job's id once the server has it, and leave it running."),
    PRIORITY("--priority", "N", "The job's weight in the shares of a server, from 1 to 100. Default: 10."),
    JOB_NAME("--name", "NAME", "What a server calls the job. Default: the names of its files."),
    JOBS_AS_JSON("--json", "", "Print a line of JSON for each job."),
    DELETE("--delete", "", "Also delete the job, with its results."),
    HTTP("--http", "HOST:PORT", "Bind this address for clients. Default: 127.0.0.1:7480."),
    STATE("--state", "DIR", "Keep the jobs and their results in this folder."),
    JOB_MEMORY("--job-memory", "MB", "The heap of a server's job on this machine. Default: half of this process's."),
    MAX_RUNNING("--max-running", "JOBS", "How many jobs share the threads at a time. Default: 8."),
    MAX_QUEUE("--max-queue", "JOBS", "How many jobs may be queued or running. Default: 1000."),
    MAX_MODEL("--max-model", "MB", "The largest model that is accepted. Default: 256."),
    MAX_OUTPUT("--max-output", "MB", "The most that one job's solutions may take. Default: 1024."),
    KEEP("--keep", "DAYS", "For how long a job stays after its end. Default: 7."),
    SERVER_CHECKPOINT_EVERY("--checkpoint-every", "SEC", "The longest time between a job's checkpoints. Default: 10."),
    CLIENT("--client", "", "Issue a client's certificate, which can submit jobs to a server but cannot join."),
    ADMIN("--admin", "", "Issue a client's certificate that sees and cancels everybody's jobs."),
    HOST("--host", "NAME", "A name or address of the node, as curl and browsers check it. May be repeated."),
    FROM("--from", "DIR", "Issue a further node's certificate, from the authority in this folder."),
    NAME("--name", "NAME", "The name in that certificate. Default: the new folder's name."),
    VERBOSE("-v --verbose", "", "Log what happens to standard error."),
    QUIET("-q --quiet", "", "Show no progress."),
    LOG_FILE("--log-file", "FILE", "Append the verbose log to this file.");

    private final String names;
    private final String parameter;
    private final String description;

    Flag(String names, String parameter, String description) {
        this.names = names;
        this.parameter = parameter;
        this.description = description;
    }

    List<String> names() {
        return List.of(names.split(" ", -1));
    }

    /** What the help calls the flag's value; empty if it takes none. */
    String parameter() {
        return parameter;
    }

    String description() {
        return description;
    }

    boolean takesValue() {
        return !parameter.isEmpty();
    }

    @Override
    public String toString() {
        return names().get(0);
    }
}
