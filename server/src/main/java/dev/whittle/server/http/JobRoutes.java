package dev.whittle.server.http;

import dev.whittle.client.format.JobFormat;
import dev.whittle.server.jobs.Caller;
import dev.whittle.server.jobs.JobRegistry;
import dev.whittle.server.jobs.Rejection;
import dev.whittle.server.jobs.Submission;
import dev.whittle.server.jobs.TrackedJob;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Version 1 of the API. */
final class JobRoutes {
    static final String PREFIX = "/v1/";
    static final int MOST_STREAMS = 1_000;

    private static final Pattern JOB = Pattern.compile("/v1/jobs/([^/]+)(/cancel|/output|/model)?");
    private static final Duration CANCEL_WAIT = Duration.ofSeconds(3);

    private final JobRegistry registry;
    private final Semaphore streams = new Semaphore(MOST_STREAMS);

    JobRoutes(JobRegistry registry) {
        this.registry = registry;
    }

    void handle(Request request, Caller caller) throws IOException, InterruptedException {
        Matcher job = JOB.matcher(request.path());
        if (job.matches()) {
            TrackedJob found = registry.find(caller, job.group(1))
                    .orElseThrow(() -> new Rejection(Rejection.Cause.UNKNOWN, "there is no job " + job.group(1)));
            handleJob(request, found, Objects.toString(job.group(2), ""));
        } else if (request.path().equals("/v1/jobs")) {
            request.requireMethod("GET", "POST");
            if (request.isRead()) {
                boolean openOnly = "true".equals(request.query().get("open"));
                Stream<TrackedJob> jobs =
                        registry.list(caller).stream().filter(listed -> !openOnly || !listed.hasEnded());
                request.answer(200, Map.of("jobs", jobs.map(this::describe).toList()));
            } else {
                submit(request, caller);
            }
        } else if (request.path().equals("/v1/openapi.yaml")) {
            request.requireMethod("GET");
            try (InputStream text = Objects.requireNonNull(JobRoutes.class.getResourceAsStream("openapi.yaml"))) {
                request.answer(200, "application/yaml", text.readAllBytes());
            }
        } else {
            throw new Rejection(Rejection.Cause.UNKNOWN, "there is no such route: see /v1/openapi.yaml");
        }
    }

    private void handleJob(Request request, TrackedJob job, String part) throws IOException, InterruptedException {
        switch (part) {
            case "/cancel" -> {
                request.requireMethod("POST");
                registry.cancel(job);
                boolean ended =
                        job.await(Long.MAX_VALUE, Long.MAX_VALUE, CANCEL_WAIT).ended();
                request.answer(ended ? 200 : 202, describe(job));
            }
            case "/output" -> {
                request.requireMethod("GET");
                stream(request, job);
            }
            case "/model" -> {
                request.requireMethod("GET");
                Path model = job.folder().model();
                Files.copy(model, request.begin(200, job.record().format().contentType(), Files.size(model)));
            }
            default -> {
                request.requireMethod("GET", "DELETE");
                if (!request.isRead()) {
                    registry.delete(job);
                }
                request.answer(200, describe(job));
            }
        }
    }

    private void submit(Request request, Caller caller) throws IOException {
        String type = request.header("Content-Type");
        if (type != null && type.startsWith("multipart/")) {
            throw new Rejection(
                    Rejection.Cause.WRONG_TYPE, "send the model itself as the body, as with --data-binary @FILE.fzn");
        }
        String announced = request.header("Whittle-Check-Length");
        Submission submission = new Submission(
                caller,
                Objects.toString(request.header("Idempotency-Key"), ""),
                JobFormat.ofContentType(type),
                request.query(),
                Request.count("the length", announced == null ? request.header("Content-Length") : announced, -1));
        if (announced != null) {
            submission.check(registry);
            request.answer(200, Map.of());
            return;
        }
        Submission.Receipt receipt = submission.store(request.body(), registry);
        request.setHeader("Location", "/v1/jobs/" + receipt.job().record().id());
        request.answer(receipt.isNew() ? 201 : 200, describe(receipt.job()));
    }

    private void stream(Request request, TrackedJob job) throws IOException, InterruptedException {
        String after = request.query().get("after");
        long seen = Request.count("after", after, 0);
        if (!streams.tryAcquire()) {
            throw new Rejection(Rejection.Cause.BUSY, "the server streams to " + MOST_STREAMS + " clients already");
        }
        try {
            OutputStream out = request.begin(200, "application/x-ndjson", 0);
            new OutputStreamer(job, seen, registry.runner()::status, out).run(after == null);
        } finally {
            streams.release();
        }
    }

    private Map<String, @Nullable Object> describe(TrackedJob job) {
        return job.describe(registry.runner().status());
    }
}
