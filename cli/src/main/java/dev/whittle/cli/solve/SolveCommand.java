package dev.whittle.cli.solve;

import dev.whittle.cli.input.ModelLoader;
import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.input.OutputModel;
import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cli.input.Sources;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.ServerChoice;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveStatus;
import dev.whittle.engine.work.Settings;
import dev.whittle.flatzinc.Output;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** {@code whittle solve}: loads the model, chooses where its solutions go, and runs the search. */
public final class SolveCommand {
    private SolveCommand() {}

    public static void run(Arguments arguments, Console console) throws IOException, InterruptedException {
        SolveRequest request = new SolveRequest(arguments);
        SolveSite site = site(arguments);
        Log log = Log.open(arguments, console);
        long remaining = request.remainingNanos(console.elapsedNanos());
        ModelLoader.Loaded loaded =
                new ModelLoader(Sources.of(arguments), request.checkpoint(), console).load(remaining);
        if (loaded == null && arguments.has(Flag.DETACH)) {
            throw new IOException("no job was submitted, as the model was not read in time");
        }
        if (loaded == null) {
            Ending ending = request.remainingNanos(console.elapsedNanos()) == 0 ? Ending.TIME_LIMIT : Ending.CANCELLED;
            format(arguments, List.of(), ObjectiveScale.INTEGER, console.out())
                    .end(SolveStatus.UNKNOWN, ending, Map.of());
            return;
        }
        PrintableModel instance = loaded.instance();
        for (String warning : instance.warnings()) {
            log.warn(warning);
        }
        if (site instanceof ServerSite server && arguments.has(Flag.DETACH)) {
            Settings settings = request.settings(instance.model());
            SolveSession.checkStrictly(arguments, instance, settings);
            Options options = request.options(console.elapsedNanos(), instance.objectiveScale(), List.of(), Map.of());
            console.println(server.detach(instance, settings, options));
        } else {
            print(arguments, request, loaded, site, console, log);
        }
    }

    /** Runs the solve, or follows it, and prints its output. */
    static void print(
            Arguments arguments,
            SolveRequest request,
            ModelLoader.Loaded loaded,
            SolveSite site,
            Console console,
            Log log)
            throws IOException, InterruptedException {
        PrintableModel instance = loaded.instance();
        byte[] outputModel = arguments.has(Flag.JSON) || arguments.has(Flag.COUNT) ? null : instance.outputModel();
        OutputStream forwarded = request.checkpoint() == null ? null : console.out();
        try (OutputModel formatter = outputModel == null ? null : OutputModel.start(outputModel, forwarded)) {
            OutputFormat format = format(
                    arguments,
                    instance.outputs(),
                    instance.objectiveScale(),
                    formatter == null ? console.out() : formatter);
            new SolveSession(arguments, request, loaded, site, format, console, log).run();
        } catch (IllegalArgumentException settingsDoNotFit) {
            throw new UsageException(String.valueOf(settingsDoNotFit.getMessage()), settingsDoNotFit);
        }
    }

    private static SolveSite site(Arguments arguments) {
        String url = ServerChoice.url(arguments);
        if (url != null) {
            return new ServerSite(url, arguments);
        }
        arguments.require(Flag.LISTEN, Flag.TLS);
        for (Flag flag : List.of(Flag.DETACH, Flag.PRIORITY, Flag.JOB_NAME)) {
            if (arguments.has(flag)) {
                throw new UsageException(flag + " needs " + Flag.SERVER + " URL");
            }
        }
        return new SolveSite.Local();
    }

    private static OutputFormat format(
            Arguments arguments, List<Output> outputs, ObjectiveScale scale, OutputStream out) {
        return arguments.has(Flag.JSON) ? new JsonOutput(outputs, scale, out) : new TextOutput(outputs, out);
    }
}
