package dev.whittle.cluster.run;

import dev.whittle.cluster.actor.Hub;
import dev.whittle.cluster.crew.Crew;
import dev.whittle.cluster.crew.Stopwatch;
import dev.whittle.cluster.crew.Terms;
import dev.whittle.cluster.crew.Workshop;
import dev.whittle.cluster.job.Checkpointing;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.Progress;
import dev.whittle.cluster.job.Result;
import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.ledger.Coordinator;
import dev.whittle.cluster.ledger.Mission;
import dev.whittle.cluster.ledger.Node;
import dev.whittle.cluster.protocol.Aim;
import dev.whittle.cluster.protocol.Report;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.solve.Problem;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.engine.work.Solution;
import dev.whittle.serialization.checkpoint.SearchProgress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Drives a {@link Coordinator} on the caller's thread. That thread alone touches the ledger, calls the listener and
 * writes checkpoints, so a checkpoint counts exactly the solutions that the listener has taken.
 */
public final class Conductor implements AutoCloseable {
    private static final long PROGRESS_PERIOD = 200_000_000;
    private static final long CLOSING_NAP = 5_000_000;

    private final Stopwatch clock = new Stopwatch();
    private final Mailbox<Runnable> mailbox = new Mailbox<>();
    private final Model model;
    private final Settings settings;
    private final Options options;
    private final Listener listener;
    private final long deadline;
    private final @Nullable Checkpointer checkpointer;
    private final SearchProgress start;
    private final Coordinator coordinator;
    private final Workshop workshop;
    private final Crew crew;
    private volatile @Nullable Reception reception;
    private volatile Progress progress = Progress.NONE;
    private long progressAt = PROGRESS_PERIOD;
    private boolean compiled;
    private boolean interrupted;

    /** Starts the clock, and reads the checkpoint if there is one. */
    public Conductor(Model given, Settings settings, Options options, Listener listener) {
        this.settings = settings;
        this.options = options;
        this.listener = listener;
        deadline = options.timeLimit() == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(options.timeLimit());
        Checkpointing checkpointing = options.checkpointing();
        checkpointer = checkpointing == null ? null : new Checkpointer(checkpointing, given, settings.goal(), listener);
        model = checkpointer == null ? given : checkpointer.model();
        SearchProgress resumed = checkpointer == null ? null : checkpointer.resumed();
        start = resumed == null ? Coordinator.START : resumed;
        Aim aim = Aim.of(model, settings);
        Mission mission = new Mission(aim, model.outputs(), options.solutionLimit(), options.waitFor());
        coordinator = new Coordinator(mission, start, new Relay());
        Terms terms = options.listening() == null
                ? Terms.alone(options.threads(), options.solutionLimit() - start.solutionCount())
                : Terms.host(options.threads());
        workshop = new Workshop(aim, terms, mailbox::ring);
        crew = new Crew(workshop, clock);
    }

    /** Runs the solve to its end. Call {@link #wake} when it has been cancelled. */
    public Result run(BooleanSupplier cancelled) {
        mailbox.claim();
        try {
            Node host = begin();
            while (!coordinator.isOver(clock.now())) {
                SolveFailure damage = workshop.damage();
                if (damage != null) {
                    return abort(damage);
                }
                turn(host, cancelled);
            }
            return conclude();
        } catch (OutOfMemoryError exhausted) {
            crew.closeUnlessCompiling();
            return abort(new SolveFailure("the search ran out of memory", exhausted));
        } finally {
            crew.stop();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    public void wake() {
        mailbox.ring();
    }

    public Progress progress() {
        return progress;
    }

    public @Nullable Problem problem() {
        return crew.problem();
    }

    @Override
    public void close() {
        crew.stop();
        dismissWorkers();
        crew.close();
    }

    public void dismissWorkers() {
        Reception open = reception;
        if (open != null) {
            open.close();
        }
    }

    private Node begin() {
        Hub.Plan plan = options.listening() == null ? null : new Hub.Plan(options.listening());
        Node host = coordinator.join(Event.COORDINATOR, options.threads(), order -> workshop.obey(order, clock.now()));
        coordinator.welcome(host, clock.now());
        crew.start(model, settings, host.indices(), options.headStart());
        if (plan != null) {
            Reception opening = new Reception(model, settings, coordinator, listener, mailbox, clock);
            opening.start(plan);
            reception = opening;
        }
        if (checkpointer != null && checkpointer.resumed() != null) {
            announceResumption();
        }
        if (options.waitFor() > 0) {
            tell(
                    Event.Kind.WAITING,
                    "waiting for " + options.waitFor() + (options.waitFor() == 1 ? " worker" : " workers"));
        }
        return host;
    }

    private void announceResumption() {
        progress = coordinator.progress(clock.now());
        tell(Event.Kind.RESUMED, "resumed from a checkpoint; solutions so far: " + start.solutionCount());
        if (start.incumbent() != null) {
            listener.solutions(List.of(start.incumbent()));
        }
    }

    private void turn(Node host, BooleanSupplier cancelled) {
        // Polled first: a last report that a cancellation has caused must find the solve cancelled.
        Report report = workshop.poll(clock.now());
        interrupted |= Thread.interrupted();
        if (interrupted || cancelled.getAsBoolean()) {
            coordinator.end(Ending.CANCELLED, clock.now());
        } else if (clock.now() >= deadline) {
            coordinator.end(Ending.TIME_LIMIT, clock.now());
        }
        announceProblem();
        if (report != null) {
            coordinator.report(host, report, clock.now());
        }
        Runnable letter = mailbox.poll();
        if (letter != null) {
            letter.run();
        }
        keepTime(clock.now());
        if (report == null && letter == null) {
            mailbox.nap(workshop.isStopping() ? CLOSING_NAP : deadline - clock.now());
        }
    }

    private void keepTime(long now) {
        coordinator.tick(now);
        if (now >= progressAt) {
            progress = coordinator.progress(now);
            progressAt = now + PROGRESS_PERIOD;
        }
        if (checkpointer != null && checkpointer.isDue(now) && !workshop.isStopping()) {
            checkpointer.save(coordinator.standing(), clock);
        }
    }

    private void announceProblem() {
        Problem problem = compiled ? null : crew.problem();
        if (problem != null) {
            compiled = true;
            Network network = problem.compiled().network();
            tell(
                    Event.Kind.COMPILED,
                    "compiled " + model.variableCount() + " variables and "
                            + model.constraints().size() + " constraints; a state takes " + network.stateBytes()
                            + " bytes");
        }
    }

    private Result conclude() {
        Throwable fault = workshop.failure();
        if (!compiled && fault instanceof IllegalArgumentException badSettings) {
            throw badSettings;
        }
        if (checkpointer != null) {
            checkpointer.save(coordinator.standing(), clock);
        }
        return publish(coordinator.result(clock.now(), fault));
    }

    private Result abort(SolveFailure fault) {
        return publish(coordinator.abort(fault, clock.now()));
    }

    private Result publish(Result result) {
        progress = result.progress();
        return result;
    }

    private void tell(Event.Kind kind, String message) {
        listener.event(new Event(kind, Event.COORDINATOR, message));
    }

    /** Passes on what the coordinator says, and lets the listener see the progress that goes with an incumbent. */
    private final class Relay implements Listener {
        @Override
        public void solutions(List<Solution> solutions) {
            if (settings.goal() == Goal.BEST) {
                progress = coordinator.progress(clock.now());
            }
            listener.solutions(solutions);
        }

        @Override
        public void event(Event event) {
            listener.event(event);
        }
    }
}
