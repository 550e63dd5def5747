package dev.whittle.cluster.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the two ends of a farm tell each other: a kind, some words and some bytes. */
record Message(Kind kind, List<String> words, byte[] body) {
    /** Their ordinals travel. */
    enum Kind {
        /** From a worker, first: its abilities. */
        OFFER,
        /** To a worker: a digest, and that file's content. */
        FILE,
        /** To a worker: a task's id, then each input's name and digest; and the description. */
        START,
        /** From a worker: a task's id, and its outcome. */
        DONE,
        /** From a worker: a task's id, and why it could not be done there. */
        FAILED
    }

    Message(Kind kind, List<String> words) {
        this(kind, words, new byte[0]);
    }

    byte[] encode() {
        List<byte[]> texts = words.stream().map(word -> word.getBytes(UTF_8)).toList();
        int header = 1
                + Integer.BYTES
                + texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum();
        ByteBuffer bytes = ByteBuffer.allocate(header + body.length);
        bytes.put((byte) kind.ordinal()).putInt(texts.size());
        texts.forEach(text -> bytes.putInt(text.length).put(text));
        return bytes.put(body).array();
    }

    /** Throws an unchecked exception if the bytes are no message. */
    static Message decode(byte[] encoded) {
        ByteBuffer bytes = ByteBuffer.wrap(encoded);
        Kind kind = Kind.values()[bytes.get()];
        List<String> words = new ArrayList<>();
        for (int count = bytes.getInt(); count > 0; count--) {
            int length = bytes.getInt();
            words.add(new String(encoded, bytes.position(), length, UTF_8));
            bytes.position(bytes.position() + length);
        }
        return new Message(kind, words, Arrays.copyOfRange(encoded, bytes.position(), encoded.length));
    }
}
