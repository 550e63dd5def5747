package dev.whittle.bench.result;

import dev.whittle.bench.campaign.Campaign;
import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Instance;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.Run;
import java.util.List;

/**
 * What a folder of results is meant to hold, as of the last start of its campaign.
 *
 * @param runs their ids; results with other ids are of settings or inputs that have since changed
 */
public record Plan(
        int format,
        String name,
        List<String> instances,
        List<Configuration> configurations,
        List<Long> seeds,
        Limits limits,
        String baseline,
        List<String> runs) {

    public static Plan of(Campaign campaign) {
        return new Plan(
                ResultFolder.FORMAT,
                campaign.name(),
                campaign.instances().stream().map(Instance::name).toList(),
                campaign.configurations(),
                campaign.seeds(),
                campaign.limits(),
                campaign.baseline(),
                campaign.runs().stream().map(Run::id).toList());
    }
}
