package dev.whittle.cluster.executor;

import dev.whittle.cluster.delivery.Channel;
import dev.whittle.serialization.Codec;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Messages over the standard streams of an executor, each after its length. Only one thread may read. */
final class Pipe {
    private static final Codec CODEC = MachineCommand.newCodec();

    private final DataInputStream in;
    private final DataOutputStream out;

    Pipe(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.out = new DataOutputStream(new BufferedOutputStream(out));
    }

    /** Throws an {@link EOFException} when the other process has ended. */
    <T> T read(Class<T> type) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > Channel.LONGEST_MESSAGE) {
            throw new IOException("a message cannot have " + length + " bytes");
        }
        byte[] message = new byte[length];
        in.readFully(message);
        return CODEC.decode(message, type);
    }

    synchronized void write(Object message) throws IOException {
        byte[] bytes = CODEC.encode(message);
        out.writeInt(bytes.length);
        out.write(bytes);
        out.flush();
    }
}
