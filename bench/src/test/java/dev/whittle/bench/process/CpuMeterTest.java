package dev.whittle.bench.process;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.bench.result.CpuUsage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class CpuMeterTest {
    @Test
    void countsAnotherProcessOnTheCoresOfAnIdleRun() throws Exception {
        Process idle = new ProcessBuilder("cat").start();
        CpuMeter meter = new CpuMeter(HostInfo.allowedCores());
        // The kernel ends it after one second of processor time.
        new ProcessBuilder("sh", "-c", "ulimit -t 1; while :; do :; done")
                .start()
                .waitFor();
        meter.sample(List.of(idle.toHandle()));
        idle.getOutputStream().close();

        CpuUsage usage = meter.usage();
        assertEquals(0, usage.seconds(), 0.1);
        assertTrue(usage.otherSeconds() > 0.7, usage::toString);
    }
}
