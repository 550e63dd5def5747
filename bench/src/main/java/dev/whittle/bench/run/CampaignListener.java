package dev.whittle.bench.run;

import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.RunResult;

/** Receives a campaign's results and messages, possibly from several threads. */
public interface CampaignListener {
    /** A result that is on disk, and how many of all runs have ended with it. */
    void result(RunResult result, int ended, int total);

    void contradiction(Contradiction contradiction);

    void note(String message);

    void warning(String message);
}
