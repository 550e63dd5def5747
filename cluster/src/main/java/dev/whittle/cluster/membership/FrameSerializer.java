package dev.whittle.cluster.membership;

import akka.actor.ExtendedActorSystem;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorRefResolver;
import akka.actor.typed.javadsl.Adapter;
import akka.serialization.SerializerWithStringManifest;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.whittle.serialization.Codec;
import dev.whittle.serialization.DecodingException;
import dev.whittle.serialization.Records;
import dev.whittle.serialization.Wire;
import java.io.NotSerializableException;
import java.nio.charset.StandardCharsets;

/**
 * Frames as bytes, through Kryo. A greeting and a refusal have a form that must never change, so that any two releases
 * can tell each other that they do not fit.
 */
public final class FrameSerializer extends SerializerWithStringManifest {
    private static final int IDENTIFIER = 0x5748_4954;
    private static final String GREETING = "greeting";
    private static final String REFUSAL = "refusal";
    private static final String OTHER = "";

    private final Codec codec;

    public FrameSerializer(ExtendedActorSystem system) {
        codec = new Codec(kryo -> {
            ActorRefResolver resolver = ActorRefResolver.get(Adapter.toTyped(system));
            Records.register(
                    kryo,
                    ActorRef.class,
                    (out, actor) -> Wire.writeString(out, resolver.toSerializationFormat((ActorRef<?>) actor)),
                    in -> resolver.resolveActorRef(Wire.readString(in)));
            Records.register(kryo, Frame.class);
        });
    }

    @Override
    public int identifier() {
        return IDENTIFIER;
    }

    @Override
    public String manifest(Object frame) {
        return frame instanceof Frame.Greeting ? GREETING : frame instanceof Frame.Refusal ? REFUSAL : OTHER;
    }

    @Override
    public byte[] toBinary(Object frame) {
        if (frame instanceof Frame.Greeting greeting) {
            return Wire.encode(out -> writeGreeting(out, greeting));
        }
        if (frame instanceof Frame.Refusal refusal) {
            return refusal.reason().getBytes(StandardCharsets.UTF_8);
        }
        return codec.encode(frame);
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
        try {
            return switch (manifest) {
                case GREETING -> Wire.decode(new Input(bytes), FrameSerializer::readGreeting);
                case REFUSAL -> new Frame.Refusal(new String(bytes, StandardCharsets.UTF_8));
                default -> codec.decode(bytes, Frame.class);
            };
        } catch (DecodingException malformed) {
            // For this exception, Akka drops the frame and keeps the connection.
            NotSerializableException refusal = new NotSerializableException(malformed.getMessage());
            refusal.initCause(malformed);
            throw refusal;
        }
    }

    private static void writeGreeting(Output out, Frame.Greeting greeting) {
        Wire.writeString(out, greeting.version());
        Wire.writeString(out, greeting.replyTo());
        out.writeLong(greeting.session());
        out.writeInt(greeting.threads());
        Wire.writeList(out, greeting.services(), Wire::writeString);
    }

    private static Frame readGreeting(Input in) {
        return new Frame.Greeting(
                Wire.readString(in),
                Wire.readString(in),
                in.readLong(),
                in.readInt(),
                Wire.readList(in, Wire::readString));
    }
}
