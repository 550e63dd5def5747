package dev.whittle.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.client.format.OutputLines;
import dev.whittle.client.json.JsonObject;
import dev.whittle.cluster.job.RefusedException;
import dev.whittle.cluster.job.SolveEvent;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;

/** Reads a job's output to its end. When the connection breaks it connects again, and goes on after the last solution. */
final class OutputReader {
    private static final long PAUSE_MILLIS = 500;

    /** Takes lines, and may block. */
    interface Receiver {
        void accept(JsonObject line) throws InterruptedException;
    }

    private final ServerConnection connection;
    private final String id;
    private final Receiver receiver;
    private long solutions;
    private boolean hasConnected;
    private boolean cutOff;

    OutputReader(ServerConnection connection, String id, Receiver receiver) {
        this.connection = connection;
        this.id = id;
        this.receiver = receiver;
    }

    /** Returns after the result. It waits for a server for ever, as the job is on its disk. */
    void run() throws InterruptedException {
        while (true) {
            try {
                readToTheResult();
                return;
            } catch (IOException broken) {
                if (!cutOff) {
                    cutOff = true;
                    tell(SolveEvent.Kind.UNANSWERED, connection.explain(broken) + "; still trying, for the job " + id);
                }
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    private void readToTheResult() throws IOException, InterruptedException {
        String path = ServerClient.path(id) + "/output" + (hasConnected ? "?after=" + solutions : "");
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(connection.get(path), UTF_8))) {
            hasConnected = true;
            if (cutOff) {
                cutOff = false;
                tell(SolveEvent.Kind.RESUMED, "reached the server again");
            }
            // A line that was cut short is no whole object, and so counts as a broken connection.
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                JsonObject line = JsonObject.parse(text);
                String type = line.text("type");
                if (type.equals("solution") && line.whole("number") != ++solutions) {
                    throw new RefusedException("the server has lost solutions of the job " + id);
                }
                receiver.accept(line);
                if (type.equals("result")) {
                    return;
                }
            }
            throw new EOFException("it has closed the connection");
        }
    }

    private void tell(SolveEvent.Kind kind, String message) throws InterruptedException {
        receiver.accept(new JsonObject(OutputLines.of(new SolveEvent(kind, connection.url(), message))));
    }
}
