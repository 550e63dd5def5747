package dev.whittle.client.json;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void writesEveryKindOfValue() {
        Object items =
                Arrays.asList(null, true, Long.MIN_VALUE, 0.5, Double.NaN, OptionalLong.empty(), OptionalLong.of(7));
        assertEquals("{\"a\":[null,true,-9223372036854775808,0.5,null,null,7]}", Json.of(Map.of("a", items)));
    }

    @Test
    void keepsTextAsText() {
        assertEquals("\"\\\"\\\\\\u000a\\u003c/script>\\u00e9\"", Json.of("\"\\\n</script>é"));
    }
}
