package dev.whittle.server.http;

import dev.whittle.server.jobs.Caller;
import java.io.IOException;

/** The pages beside the API: the dashboard and the metrics. */
public interface PageSource {
    /** An answer to a request. */
    record Reply(int code, String type, String body) {}

    Reply get(String path, Caller caller) throws IOException;
}
