package dev.whittle.flatzinc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.flatzinc.syntax.FlatZincException;
import dev.whittle.flatzinc.syntax.InputLimits;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final String FIRST_LINES = "var 1..3: x;\nvar bool: p;\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            constraint frobnicate(x);                 | unknown constraint frobnicate
            constraint int_times_reif(x, x, x, p);    | unknown constraint int_times_reif
            constraint int_le(x, y);                  | y has not been declared
            constraint int_le(x, p);                  | argument 2 of int_le: expected an integer, but found a Boolean variable
            constraint bool_clause([x], []);          | argument 1 of bool_clause: expected a Boolean, but found an integer variable
            constraint int_lin_le([x], [x], 1);       | argument 1 of int_lin_le: expected an integer constant
            constraint int_lin_le([1, 2], [x], 1);    | int_lin_le:
            constraint int_le(x, 1.5);                | but found the float 1.5
            constraint int_le(x);                     | int_le: expected at least 2 arguments, but found 1
            constraint int_le(x, x, p);               | int_le: expected 2 arguments, but found 3
            constraint int_le_reif(x, x);             | int_le_reif: expected at least 3 arguments, but found 2
            constraint int_le(x, 4611686018427387904); | outside the range of variables
            constraint int_le(x, 9223372036854775808); | does not fit 64 bits
            constraint int_le(x, 12ab);               | '12ab' is not a number
            constraint int_le(x x);                   | expected ',' or ')', but found 'x'
            constraint set_in(x, {1, p});             | a set holds integer constants
            constraint x != 2;                        | named *.mzn
            constraint int_le(x, 2) :: note("open);   | a string has no closing quote
            constraint int_le(x, 2) :: note((1);      | expected ')', but found ';'
            constraint int_le(x[1], 2);               | x has no element 1
            var float: f;                             | the float variable f is continuous
            var 0.0..1.0: f;                          | the float variable f is continuous
            var float: f = x;                         | f: its type does not allow an integer variable
            var float: f = 1e999;                     | f: a float must lie within
            var {0.5, 1}: f;                          | a set of floats holds float constants
            constraint float_le(x, 1.5);              | float_le: expected a float, but found an integer variable
            constraint float_le(1.5);                 | float_le: expected at least 2 arguments, but found 1
            constraint float_le(1.5, 2.5, p);         | float_le: expected 2 arguments, but found 3
            constraint float_lin_le([0.5], [], 1.0);  | float_lin_le: 1 coefficients have 0 variables
            constraint float_sqrt(2.0, 1.5);          | float_sqrt: this function of a float variable is not supported
            constraint float_pow(2.0, 0.5, 1.5);      | the exponent of a float must be a whole constant
            var set of 1..3: s;                       | set variables are not supported
            array [1..1] of var set of int: s = [{}]; | set variables are not supported
            var 0..4611686018427387904: y;            | a domain must lie within
            var 1..2: x;                              | x is declared twice
            var bool: true;                           | 'true' is a keyword
            var bool: q = x;                          | q: its type does not allow an integer variable
            int: k;                                   | k: a parameter needs a value
            int: k = x;                               | k: its type does not allow an integer variable
            array [1..3] of int: a = [1, 2];          | a: expected 3 elements, but found 2
            array [0..1] of int: a = [1, 2];          | the indices of an array must be 1..n
            array [1..9999999999] of var int: a;      | which is the limit
            array [1..1] of var int: a :: output_array([1..2]) = [x]; | room for 2 elements, but there are 1
            var 1..2: y :: output_array([1..1]);      | output_var is for single variables
            var 1..2: y#;                             | unexpected character '#'
            var 1..2: größe;                          | a character beyond ASCII
            solve minimise x;                         | expected 'satisfy', 'minimize' or 'maximize'
            solve satisfy; solve satisfy;             | nothing after the solve item
            """)
    void namesTheLineAndTheCause(String thirdLine, String cause) {
        assertRefused(FIRST_LINES + thirdLine + "\n\n\nsolve satisfy;\n", "<text>:3: ", cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{\"variables\": {}}", "<instance format=\"XCSP3\">", "p cnf 3 2", "include \"globals.mzn\";"})
    void saysWhenAFileIsOfAnotherFormat(String start) {
        assertRefused(start, "<text>:1: ", "this is not FlatZinc");
    }

    @Test
    void refusesAnEmptyFile() {
        assertRefused("", "<text>: ", "empty");
        assertRefused("% nothing\n\n", "<text>: ", "empty");
    }

    @Test
    void refusesEveryTruncation() {
        String text = FIRST_LINES + "constraint int_le_reif(x, 2, p) :: name(\"a\");\nsolve minimize x;";
        for (int length = 0; length < text.length(); length++) {
            assertRefused(text.substring(0, length), "<text>:", "");
        }
        assertRefused(FIRST_LINES + "\n\n", "<text>:2: ", "truncated");
    }

    @Test
    void refusesAMissingFileAndAFolder(@TempDir Path folder) {
        Path missing = folder.resolve("no such.fzn");
        assertEquals(
                missing + ": no such file",
                assertThrows(FlatZincException.class, () -> FlatZinc.read(missing))
                        .getMessage());
        assertEquals(
                folder + ": is a folder",
                assertThrows(FlatZincException.class, () -> FlatZinc.read(folder))
                        .getMessage());
    }

    @Test
    void boundsTheLengthOfNames() {
        String longest = "n".repeat(InputLimits.TOKEN_LENGTH);
        FlatZinc flat = FlatZinc.parse("var bool: " + longest + " :: output_var; solve satisfy;");
        assertEquals(longest, flat.outputs().get(0).name());
        assertRefused("var bool: n" + longest + ";", "<text>:1: ", "which is the limit");
        assertRefused("var bool: " + longest.repeat(100) + ";", "<text>:1: ", "which is the limit");
        assertRefused("int: k = " + "1".repeat(500_000) + ";", "<text>:1: ", "which is the limit");
    }

    @Test
    void boundsNestingOnlyWhereItIsEvaluated() {
        String deep = "f([".repeat(100_000) + "])".repeat(100_000);
        assertEquals(
                1,
                FlatZinc.parse("var bool: p :: " + deep + "; solve satisfy;")
                        .model()
                        .variableCount());
        assertRefused("solve :: " + deep + " satisfy;", "<text>:1: ", "which is the limit");
    }

    private static void assertRefused(String text, String place, String cause) {
        String message = assertThrows(FlatZincException.class, () -> FlatZinc.parse(text), text)
                .getMessage();
        assertTrue(message.startsWith(place) && message.contains(cause), message);
    }
}
