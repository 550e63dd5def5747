package dev.whittle.bench.result;

import dev.whittle.bench.campaign.Campaign;
import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Instance;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.PlannedRun;
import java.util.List;

/**
 * The runs that a campaign asked for at its last start, as stored in {@code plan.json}.
 *
 * @param runs their ids; results with other ids are of settings or inputs that have since changed
 */
public record CampaignPlan(
        int format,
        String name,
        List<String> instances,
        List<Configuration> configurations,
        List<Long> seeds,
        Limits limits,
        String baseline,
        List<String> runs) {

    public static CampaignPlan of(Campaign campaign) {
        return new CampaignPlan(
                ResultFolder.FORMAT,
                campaign.name(),
                campaign.instances().stream().map(Instance::name).toList(),
                campaign.configurations(),
                campaign.seeds(),
                campaign.limits(),
                campaign.baseline(),
                campaign.runs().stream().map(PlannedRun::id).toList());
    }
}
