package dev.whittle.serialization;

import com.esotericsoftware.kryo.io.Input;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Compresses bytes where that pays. A varint in front gives the length to inflate to, or 0 if they are plain. */
final class Deflation {
    /** Below this, setting up the compressor costs more time than the few saved bytes are worth. */
    private static final int SHORTEST = 48;

    /** Above this, only the quickest level keeps a handover short. */
    private static final int LONGEST_THOROUGH = 1 << 14;

    private final int longest;

    /** Anything longer than the given length stays plain, so that no input can inflate beyond it. */
    Deflation(int longest) {
        this.longest = longest;
    }

    byte[] pack(byte[] plain) {
        byte[] deflated = plain.length < SHORTEST || plain.length > longest ? plain : deflate(plain);
        boolean pays = deflated.length + Integer.BYTES < plain.length;
        return Wire.encode(out -> {
            Wire.writeCount(out, pays ? plain.length : 0);
            out.writeBytes(pays ? deflated : plain);
        });
    }

    byte[] unpack(byte[] packed) {
        return Wire.decode(new Input(packed), in -> {
            int length = in.readVarInt(true);
            if (length < 0 || length > longest) {
                throw new DecodingException("a state of " + length + " bytes is too long for this model");
            }
            byte[] rest = in.readBytes(in.limit() - in.position());
            return length == 0 ? rest : inflate(rest, length);
        });
    }

    /** Gives up once the result is as long as the input. */
    private static byte[] deflate(byte[] plain) {
        int level = plain.length > LONGEST_THOROUGH ? Deflater.BEST_SPEED : Deflater.DEFAULT_COMPRESSION;
        Deflater deflater = new Deflater(level, true);
        try {
            deflater.setInput(plain);
            deflater.finish();
            byte[] deflated = new byte[plain.length];
            int length = deflater.deflate(deflated);
            return deflater.finished() ? Arrays.copyOf(deflated, length) : plain;
        } finally {
            deflater.end();
        }
    }

    private static byte[] inflate(byte[] deflated, int length) {
        Inflater inflater = new Inflater(true);
        try {
            inflater.setInput(deflated);
            byte[] plain = new byte[length];
            if (inflater.inflate(plain) != length || !inflater.finished() || inflater.getRemaining() > 0) {
                throw new DecodingException("a compressed state has the wrong length");
            }
            return plain;
        } catch (DataFormatException damage) {
            throw new DecodingException("a compressed state is damaged", damage);
        } finally {
            inflater.end();
        }
    }
}
