package dev.whittle.cli.solve;

import dev.whittle.cli.input.Attachments;
import dev.whittle.cli.input.ModelLoader;
import dev.whittle.cli.input.ObjectiveScale;
import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.ServerChoice;
import dev.whittle.cli.options.UsageException;
import dev.whittle.cli.process.Console;
import dev.whittle.cli.process.Log;
import dev.whittle.client.RemoteSolve;
import dev.whittle.client.ServerClient;
import dev.whittle.client.format.EnumWords;
import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.format.PackedModel;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import dev.whittle.flatzinc.Assumed;
import dev.whittle.flatzinc.FlatZinc;
import dev.whittle.flatzinc.Output;
import dev.whittle.serialization.DecodingException;
import dev.whittle.server.executor.SubmittedModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code whittle attach}: prints a job's output from its start, as {@code solve} would have. A signal leaves the job running. */
public final class AttachCommand implements SolveSite {
    /** The flags that a job remembers, by their words in its parameters. */
    static final Map<String, Flag> PRINT_FLAGS =
            Map.of("intermediate", Flag.INTERMEDIATE, "statistics", Flag.STATISTICS, "json", Flag.JSON);

    private final ServerClient server;
    private final String id;
    private final JobParameters parameters;
    private final PackedModel packed;

    private AttachCommand(ServerClient server, String id, JobParameters parameters, PackedModel packed) {
        this.server = server;
        this.id = id;
        this.parameters = parameters;
        this.packed = packed;
    }

    public static void run(Arguments given, Console console) throws IOException, InterruptedException {
        ServerClient server = ServerChoice.require(given);
        String id = given.operands().get(0);
        JsonObject job = server.job(id);
        JobFormat format = EnumWords.constant(JobFormat.class, job.text("format"));
        if (format == JobFormat.RUN) {
            throw new UsageException(
                    "the job " + id + " is a run of a campaign: `whittle bench run` collects its result");
        }
        JobParameters parameters = JobParameters.parse(job.texts("parameters"));
        PackedModel packed;
        PrintableModel instance;
        if (format == JobFormat.FLATZINC) {
            FlatZinc flat = FlatZinc.read(new ByteArrayInputStream(server.model(id)), id);
            packed = SubmittedModel.of(flat).packed();
            instance = PrintableModel.of(flat, null);
        } else {
            packed = unpack(server.model(id));
            instance = printable(packed);
        }
        Arguments arguments = withFlagsOf(parameters, given);
        SolveCommand.print(
                arguments,
                new SolveRequest(arguments),
                new ModelLoader.Loaded(instance, List.of()),
                new AttachCommand(server, id, parameters, packed),
                console,
                Log.open(arguments, console));
    }

    @Override
    public SolveHandle open(PrintableModel instance, Settings settings, Options options, Listener listener) {
        return RemoteSolve.following(server, id, packed, parameters, listener);
    }

    @Override
    public boolean isLocal() {
        return false;
    }

    private static PackedModel unpack(byte[] bytes) {
        try {
            return PackedModel.decode(bytes);
        } catch (DecodingException unreadable) {
            throw new UsageException("cannot read the job's model: " + unreadable.getMessage(), unreadable);
        }
    }

    /** A Java program's variables have no names here, so they are printed as one array. */
    private static PrintableModel printable(PackedModel packed) {
        if (!packed.attachments().isEmpty()) {
            return Attachments.restore(packed.model(), packed.attachments());
        }
        int count = packed.reported().length - (packed.model().objective() == null ? 0 : 1);
        Output all = new Output(
                "variables",
                Arrays.copyOf(packed.reported(), Math.max(0, count)),
                false,
                List.of(new Output.Dimension(1, count)));
        return new PrintableModel(
                packed.model(), List.of(all), ObjectiveScale.INTEGER, null, null, List.of(), Assumed.NONE);
    }

    private static Arguments withFlagsOf(JobParameters job, Arguments given) {
        Map<Flag, List<String>> values = new HashMap<>(given.values());
        job.print().forEach(word -> values.put(Objects.requireNonNull(PRINT_FLAGS.get(word)), List.of()));
        if (job.settings().goal() != Goal.BEST) {
            values.put(job.settings().goal() == Goal.COUNT ? Flag.COUNT : Flag.ALL, List.of());
        }
        return new Arguments(given.command(), values, given.operands());
    }
}
