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
import java.util.function.BooleanSupplier;

/** Reads a job's output to its end. When the connection breaks it connects again, and goes on after the last solution. */
final class OutputReader {
    private static final long PAUSE_MILLIS = 500;

    /** As the number of a solution, it is past the last. */
    private static final long ALL = 999_999_999_999_999_999L;

    /** Takes lines, and may block. */
    interface Receiver {
        void accept(JsonObject line) throws InterruptedException;
    }

    private final ServerConnection connection;
    private final String id;
    private final BooleanSupplier wantsSolutions;
    private final Receiver receiver;
    private long solutions;
    private boolean hasConnected;
    private boolean cutOff;

    /** Once solutions are not wanted, the server is asked to leave out the rest of them. */
    OutputReader(ServerConnection connection, String id, BooleanSupplier wantsSolutions, Receiver receiver) {
        this.wantsSolutions = wantsSolutions;
        this.connection = connection;
        this.id = id;
        this.receiver = receiver;
    }

    /** Returns after the result. It waits for a server for ever, as the job is on its disk. */
    void run() throws InterruptedException {
        while (true) {
            try {
                if (read()) {
                    return;
                }
            } catch (IOException broken) {
                if (!cutOff) {
                    cutOff = true;
                    tell(SolveEvent.Kind.UNANSWERED, connection.explain(broken) + "; still trying, for the job " + id);
                }
                Thread.sleep(PAUSE_MILLIS);
            }
        }
    }

    /** Reads over one connection, and says whether the result has come. */
    private boolean read() throws IOException, InterruptedException {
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
                if (type.equals("solution") && !wantsSolutions.getAsBoolean()) {
                    solutions = ALL;
                    return false;
                }
                if (type.equals("solution") && line.whole("number") != ++solutions) {
                    throw new RefusedException("the server has lost solutions of the job " + id);
                }
                receiver.accept(line);
                if (type.equals("result")) {
                    return true;
                }
            }
            throw new EOFException("it has closed the connection");
        }
    }

    private void tell(SolveEvent.Kind kind, String message) throws InterruptedException {
        receiver.accept(new JsonObject(OutputLines.of(new SolveEvent(kind, connection.url(), message))));
    }
}
