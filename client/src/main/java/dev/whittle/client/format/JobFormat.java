package dev.whittle.client.format;

import dev.whittle.cluster.task.TaskBundle;
import org.jspecify.annotations.Nullable;

/** What a job's body holds. */
public enum JobFormat {
    FLATZINC("text/plain"),

    /** A {@link PackedModel}. */
    MODEL("application/vnd.whittle.model"),

    /** One run of a campaign, as a {@link TaskBundle}. */
    RUN("application/vnd.whittle.run");

    private final String contentType;

    JobFormat(String contentType) {
        this.contentType = contentType;
    }

    /** Any other type means FlatZinc, whatever a tool such as {@code curl} calls it. */
    public static JobFormat ofContentType(@Nullable String type) {
        return MODEL.contentType.equals(type) ? MODEL : RUN.contentType.equals(type) ? RUN : FLATZINC;
    }

    public String contentType() {
        return contentType;
    }
}
