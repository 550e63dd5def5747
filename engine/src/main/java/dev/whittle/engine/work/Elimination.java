package dev.whittle.engine.work;

import java.util.Locale;

/** When the elimination analysis runs: at every {@code interval}th copy or fixpoint, as it pays, or never. */
public record Elimination(Mode mode, int interval) {
    public static final Elimination ADAPTIVE = new Elimination(Mode.ADAPTIVE, 1);
    public static final Elimination OFF = new Elimination(Mode.OFF, 1);

    /** The moments that the interval counts. */
    public enum Mode {
        ADAPTIVE,
        OFF,
        COPY,
        FIXPOINT
    }

    public Elimination {
        if (interval < 1) {
            throw new IllegalArgumentException("the interval of elimination must be at least 1, not " + interval);
        }
    }

    /** Reads {@code adaptive}, {@code off}, {@code copy:N} or {@code fixpoint:N}. */
    public static Elimination parse(String text) {
        if (text.equals("adaptive") || text.equals("off")) {
            return text.equals("off") ? OFF : ADAPTIVE;
        }
        if (!text.matches("(copy|fixpoint):\\d{1,9}")) {
            throw new IllegalArgumentException("'" + text + "' is none of adaptive, off, copy:N and fixpoint:N");
        }
        int interval = Integer.parseInt(text.substring(text.indexOf(':') + 1));
        return new Elimination(text.startsWith("copy") ? Mode.COPY : Mode.FIXPOINT, interval);
    }

    @Override
    public String toString() {
        String name = mode.name().toLowerCase(Locale.ROOT);
        return mode == Mode.COPY || mode == Mode.FIXPOINT ? name + ":" + interval : name;
    }
}
