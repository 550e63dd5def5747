package dev.whittle.server.jobs;

/** Who makes a request. An administrator sees and cancels all jobs, and anybody else their own. */
public record Caller(String name, boolean administrator) {
    /** Without TLS nobody is known, so everybody may do everything. */
    public static final Caller ANYBODY = new Caller("anonymous", true);

    boolean maySee(TrackedJob job) {
        return administrator || job.record().owner().equals(name);
    }
}
