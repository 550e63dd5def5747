package dev.whittle.cli.solve;

import dev.whittle.cli.input.Attachments;
import dev.whittle.cli.input.PrintableModel;
import dev.whittle.cli.options.Arguments;
import dev.whittle.cli.options.Flag;
import dev.whittle.cli.options.ServerChoice;
import dev.whittle.cli.options.UsageException;
import dev.whittle.client.RemoteSolve;
import dev.whittle.client.ServerClient;
import dev.whittle.client.ServerEnvironment;
import dev.whittle.client.format.JobFormat;
import dev.whittle.client.format.JobParameters;
import dev.whittle.client.format.PackedModel;
import dev.whittle.cluster.job.Listener;
import dev.whittle.cluster.job.Options;
import dev.whittle.cluster.job.SolveHandle;
import dev.whittle.engine.work.Settings;
import dev.whittle.server.executor.SubmittedModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A server, as the flags of {@code solve} submit a job to it. */
final class ServerSite implements SolveSite {
    private final Arguments arguments;
    private final ServerClient server;
    private final int priority;

    ServerSite(String url, Arguments arguments) {
        this.arguments = arguments;
        refuse(Flag.CHECKPOINT, "the server keeps each job's checkpoint, and resumes from it by itself");
        refuse(Flag.LISTEN, "the job runs on the server's workers");
        priority =
                (int) arguments.number(Flag.PRIORITY, 1, JobParameters.HIGHEST_PRIORITY, JobParameters.USUAL_PRIORITY);
        server = ServerChoice.connect(url, arguments.security());
    }

    @Override
    public SolveHandle open(PrintableModel instance, Settings settings, Options options, Listener listener) {
        return RemoteSolve.submitting(server, pack(instance), parameters(settings, options), listener);
    }

    @Override
    public boolean isLocal() {
        return false;
    }

    /** Submits the job, and returns its id. */
    String detach(PrintableModel instance, Settings settings, Options options) throws InterruptedException {
        return server.submit(
                JobFormat.MODEL, parameters(settings, options), pack(instance).encode());
    }

    private static PackedModel pack(PrintableModel instance) {
        return SubmittedModel.pack(
                instance.model(), instance.outputs(), instance.objectiveScale().step(), Attachments.of(instance));
    }

    private JobParameters parameters(Settings settings, Options options) {
        List<String> print = new ArrayList<>();
        AttachCommand.PRINT_FLAGS.forEach((word, flag) -> {
            if (flag == Flag.INTERMEDIATE ? SolveRequest.wantsEveryImprovement(arguments) : arguments.has(flag)) {
                print.add(word);
            }
        });
        Collections.sort(print);
        String files = arguments.operands().stream()
                .map(file -> Objects.toString(Path.of(file).getFileName(), file))
                .collect(Collectors.joining(" "));
        String name = Objects.requireNonNullElse(arguments.text(Flag.JOB_NAME), JobParameters.shortened(files));
        int threads = arguments.has(Flag.THREADS) ? options.threads() : 0;
        return new JobParameters(name, priority, threads, settings, options, print, "", "");
    }

    private void refuse(Flag flag, String reason) {
        if (arguments.has(flag)) {
            throw new UsageException(flag + " cannot be used with a server: " + reason + ". To solve here, pass "
                    + Flag.SERVER + " " + ServerEnvironment.NONE);
        }
    }
}
