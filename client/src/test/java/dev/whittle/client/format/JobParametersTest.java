package dev.whittle.client.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.job.GapLimit;
import dev.whittle.cluster.job.Options;
import dev.whittle.engine.portfolio.Members;
import dev.whittle.engine.work.Elimination;
import dev.whittle.engine.work.Goal;
import dev.whittle.engine.work.Settings;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobParametersTest {
    /** A setting that is added to the engine and not to the query would be dropped in silence. */
    @Test
    void everySettingAndLimitReachesTheServer() throws ReflectiveOperationException {
        Settings settings = Settings.DEFAULT
                .withGoal(Goal.COUNT)
                .withFree(true)
                .withPortfolio(List.of(Members.all().get(0).name()))
                .withSeed(Long.MIN_VALUE)
                .withElimination(Elimination.parse("copy:3"))
                .withCopyDistance(7)
                .withPresolve(false);
        for (RecordComponent setting : Settings.class.getRecordComponents()) {
            Method read = setting.getAccessor();
            assertNotEquals(
                    read.invoke(Settings.DEFAULT), read.invoke(settings), "JobParameters must carry " + setting);
        }
        Options limits = Options.DEFAULT
                .withTimeLimit(Duration.ofMillis(1_500))
                .withSolutionLimit(9)
                .withGapLimit(new GapLimit(1e-7, 3));
        JobParameters sent = new JobParameters("a & b=é", 3, 2, settings, limits, List.of("json"), "c", "gecode");
        assertEquals(sent, JobParameters.parse(sent.toQuery()));
    }

    @Test
    void aTimeLimitThatHasRunOutIsStillALimit() {
        Options limits = Options.DEFAULT.withTimeLimit(Duration.ZERO);
        JobParameters sent = new JobParameters("", 10, 0, Settings.DEFAULT, limits, List.of(), "", "");
        assertEquals(Map.of("timeLimit", "1"), sent.toQuery());
    }

    @ParameterizedTest
    @CsvSource({
        "checkpoint, /tmp/x, there is no parameter 'checkpoint'",
        "priority, 0, from 1 to 100",
        "threads, two, takes a number",
        "goal, some, 'best, all, count'",
        "free, yes, true or false",
        "gap, NaN, between 0 and 1",
        "portfolio, nobody, nobody",
        "print, all, intermediate"
    })
    void saysWhatIsWrong(String key, String value, String phrase) {
        String message = assertThrows(IllegalArgumentException.class, () -> JobParameters.parse(Map.of(key, value)))
                .getMessage();
        assertTrue(message.contains(phrase), message);
    }
}
