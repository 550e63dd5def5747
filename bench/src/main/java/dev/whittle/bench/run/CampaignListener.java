package dev.whittle.bench.run;

import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.Result;

/** Hears of a campaign. Results come on the thread that runs it, and the rest from any. */
public interface CampaignListener {
    /** A result that is on disk, and how many of all runs have ended with it. */
    void result(Result result, int ended, int total);

    void contradiction(Contradiction contradiction);

    void note(String message);

    void warning(String message);
}
