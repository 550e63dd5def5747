package dev.whittle.cli.solve;

import dev.whittle.cli.input.ModelLoader;
import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.input.OutputModel;
import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cli.input.Sources;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.cluster.job.Ending;
import dev.whittle.cluster.job.SolveStatus;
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
        Log log = Log.open(arguments, console);
        long remaining = request.remainingNanos(console.elapsedNanos());
        ModelLoader.Loaded loaded =
                new ModelLoader(Sources.of(arguments), request.checkpoint(), console).load(remaining);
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
        byte[] outputModel = arguments.has(Flag.JSON) || arguments.has(Flag.COUNT) ? null : instance.outputModel();
        OutputStream forwarded = request.checkpoint() == null ? null : console.out();
        try (OutputModel formatter = outputModel == null ? null : OutputModel.start(outputModel, forwarded)) {
            OutputFormat format = format(
                    arguments,
                    instance.outputs(),
                    instance.objectiveScale(),
                    formatter == null ? console.out() : formatter);
            new SolveSession(arguments, request, loaded, format, console, log).run();
        } catch (IllegalArgumentException settingsDoNotFit) {
            throw new UsageException(String.valueOf(settingsDoNotFit.getMessage()), settingsDoNotFit);
        }
    }

    private static OutputFormat format(
            Arguments arguments, List<Output> outputs, ObjectiveScale scale, OutputStream out) {
        return arguments.has(Flag.JSON) ? new JsonOutput(outputs, scale, out) : new TextOutput(outputs, out);
    }
}
