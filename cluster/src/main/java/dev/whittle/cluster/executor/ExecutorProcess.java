package dev.whittle.cluster.executor;

import dev.whittle.serialization.DecodingException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** An executor as its machine holds it. A thread for each direction keeps a slow process from blocking an actor. */
final class ExecutorProcess {
    /** Is called on the process's own threads. */
    interface Observer {
        void reported(ExecutorProcess executor, ExecutorReport report);

        /** The last call. */
        void exited(ExecutorProcess executor, int code);
    }

    private final Process process;
    private final Pipe pipe;
    private final BlockingQueue<ExecutorCommand> commands = new LinkedBlockingQueue<>();
    private final Thread writer = new Thread(this::write, "whittle-executor-writer");

    private ExecutorProcess(Process process) {
        this.process = process;
        pipe = new Pipe(process.getInputStream(), process.getOutputStream());
    }

    static ExecutorProcess start(ExecutorSetup setup, Observer observer) throws IOException {
        ExecutorProcess executor = new ExecutorProcess(setup.command().start());
        Thread reader = new Thread(() -> executor.read(observer), "whittle-executor-reader");
        for (Thread thread : List.of(executor.writer, reader)) {
            thread.setDaemon(true);
            thread.start();
        }
        return executor;
    }

    void send(ExecutorCommand command) {
        commands.add(command);
    }

    /** Unlike {@link Process#destroyForcibly}, this does not wait for a write that is blocked. */
    void kill() {
        process.toHandle().destroyForcibly();
    }

    private void write() {
        try {
            while (true) {
                pipe.write(commands.take());
            }
        } catch (IOException | InterruptedException processHasEnded) {
            commands.clear();
        }
    }

    private void read(Observer observer) {
        try {
            while (true) {
                observer.reported(this, pipe.read(ExecutorReport.class));
            }
        } catch (IOException | DecodingException ended) {
            // The exit code says why.
        } finally {
            kill();
            writer.interrupt();
            observer.exited(this, process.onExit().join().exitValue());
            process.destroy();
        }
    }
}
