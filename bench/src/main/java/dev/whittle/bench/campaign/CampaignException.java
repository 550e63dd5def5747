package dev.whittle.bench.campaign;

/** A mistake in a campaign file, or a folder of results that cannot be used. The message is for users. */
public final class CampaignException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CampaignException(String message) {
        super(message);
    }

    public CampaignException(String message, Throwable cause) {
        super(message, cause);
    }
}
