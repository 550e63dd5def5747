package dev.whittle.flatzinc;

import static java.util.stream.Collectors.joining;

import dev.whittle.flatzinc.floats.Fraction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A random FlatZinc model with floats over three small integers, and the exact value of each float at every assignment.
 * Its numbers are written as MiniZinc writes them: computed in doubles, and cut to 16 digits.
 */
final class RandomFloatModel {
    private static final int SIZE = 4;
    private static final int ASSIGNMENTS = SIZE * SIZE * SIZE;
    private static final int[] DENOMINATORS = {1, 2, 3, 4, 7, 10, 10, 100};
    private static final List<String> RELATIONS = List.of("eq", "ne", "le", "lt", "ge", "gt");

    private final Random random;
    private final List<String> declarations = new ArrayList<>();
    private final List<String> constraints = new ArrayList<>();
    private final List<Term> floats = new ArrayList<>();
    private final List<IntFunction<String>> printers = new ArrayList<>();
    private final boolean[] excluded = new boolean[ASSIGNMENTS];
    private int booleans;

    /** A variable or literal, and its value at each assignment. */
    record Term(String text, List<Fraction> values) {
        Fraction at(int assignment) {
            return values.get(assignment);
        }
    }

    private record Condition(String name, IntPredicate holds) {}

    RandomFloatModel(long seed) {
        random = new Random(seed);
        for (int i = 0; i < 3; i++) {
            int number = i;
            int least = i == 0 ? 1 : random.nextInt(5) - 3;
            IntFunction<Integer> value = assignment -> least + digit(assignment, number);
            declarations.add("var %d..%d: x%d :: output_var;".formatted(least, least + SIZE - 1, i));
            printers.add(assignment -> "x" + number + " = " + value.apply(assignment) + ";\n");
            post("int2float", "x" + i, declare(assignment -> Fraction.of(value.apply(assignment))));
        }
        for (int left = 1 + random.nextInt(5); left > 0; left--) {
            addFunction();
        }
        for (int left = random.nextInt(3); left > 0; left--) {
            if (random.nextBoolean()) {
                condition();
            } else {
                exclude(compare("").negate());
            }
        }
        Collections.shuffle(constraints, random);
    }

    String text(String solve) {
        return String.join("\n", declarations) + "\n" + String.join("\n", constraints) + "\nsolve " + solve + ";\n";
    }

    IntStream solutions() {
        return IntStream.range(0, ASSIGNMENTS).filter(assignment -> !excluded[assignment]);
    }

    String printed(int assignment) {
        return printers.stream().map(printer -> printer.apply(assignment)).collect(joining());
    }

    Term lastFloat() {
        return floats.get(floats.size() - 1);
    }

    private void addFunction() {
        Term a = operand();
        Term b = operand();
        switch (random.nextInt(11)) {
            case 0 ->
                post("float_plus", a.text(), b.text(), declare(at -> a.at(at).plus(b.at(at))));
            case 1 -> post("float_abs", a.text(), declare(at -> a.at(at).abs()));
            case 2 ->
                post("float_max", a.text(), b.text(), declare(at -> Collections.max(List.of(a.at(at), b.at(at)))));
            case 3 -> {
                List<Term> all = List.of(a, b, operand());
                post("array_float_minimum", declare(at -> least(all, at)), list(all));
            }
            case 4 -> {
                Term factor = random.nextBoolean() ? floats.get(random.nextInt(3)) : literal(fraction());
                post(
                        "float_times",
                        a.text(),
                        factor.text(),
                        declare(at -> a.at(at).times(factor.at(at))));
            }
            case 5 -> addQuotient(a, random.nextBoolean() ? floats.get(random.nextInt(3)) : literal(fraction()));
            case 6 -> addElement("array_var_float_element", List.of(a, b, operand(), operand()));
            case 7 ->
                addElement(
                        "array_float_element", List.of(literal(fraction()), literal(fraction()), literal(fraction())));
            case 8 -> addIfThenElse(a, b);
            default -> addSum(a, b);
        }
    }

    private void addQuotient(Term dividend, Term divisor) {
        IntPredicate undefined = at -> divisor.at(at).signum() == 0;
        exclude(undefined);
        String result = declare(
                at -> undefined.test(at) ? Fraction.ZERO : dividend.at(at).dividedBy(divisor.at(at)));
        post("float_div", dividend.text(), divisor.text(), result);
    }

    /** The index is x0. */
    private void addElement(String name, List<Term> entries) {
        exclude(at -> digit(at, 0) >= entries.size());
        post(
                name,
                "x0",
                list(entries),
                declare(at -> entries.get(digit(at, 0) % entries.size()).at(at)));
    }

    private void addIfThenElse(Term then, Term otherwise) {
        Condition condition = condition();
        String result = declare(at -> condition.holds().test(at) ? then.at(at) : otherwise.at(at));
        String first = bool("");
        String second = bool("");
        post("float_eq_reif", result, then.text(), first);
        post("float_ne_reif", otherwise.text(), result, second);
        post("bool_clause", "[" + first + "]", "[" + condition.name() + "]");
        post("bool_clause", "[" + condition.name() + "]", "[" + second + "]");
    }

    private void addSum(Term a, Term b) {
        Fraction p = fraction();
        Fraction q = fraction();
        Fraction own = Fraction.of(List.of(-1, -1, 1, 2, -3).get(random.nextInt(5)));
        Fraction total = fraction();
        String result = declare(
                at -> total.minus(p.times(a.at(at))).minus(q.times(b.at(at))).dividedBy(own));
        String variables = "[" + a.text() + ", " + result + ", " + b.text() + "]";
        post("float_lin_eq", list(List.of(literal(p), literal(own), literal(q))), variables, text(total));
    }

    private Condition condition() {
        String name = bool(" :: output_var");
        IntPredicate holds = compare(name);
        printers.add(assignment -> name + " = " + holds.test(assignment) + ";\n");
        return new Condition(name, holds);
    }

    /** Posts a comparison that is a tie at some assignment, reified unless the control is empty. */
    private IntPredicate compare(String control) {
        String relation = RELATIONS.get(random.nextInt(RELATIONS.size()));
        Term a = operand();
        Term b = operand();
        boolean weighted = random.nextBoolean();
        Fraction p = weighted ? fraction() : Fraction.ONE;
        Fraction q = weighted ? fraction() : Fraction.ONE.negate();
        IntFunction<Fraction> sum = at -> p.times(a.at(at)).plus(q.times(b.at(at)));
        Fraction bound = weighted ? sum.apply(random.nextInt(ASSIGNMENTS)) : Fraction.ZERO;
        String arguments = weighted
                ? String.join(", ", list(List.of(literal(p), literal(q))), list(List.of(a, b)), text(bound))
                : a.text() + ", " + b.text();
        String name = (weighted ? "float_lin_" : "float_") + relation;
        post(control.isEmpty() ? name : name + "_reif", control.isEmpty() ? arguments : arguments + ", " + control);
        return at -> {
            int sign = sum.apply(at).compareTo(bound);
            return List.of(sign == 0, sign != 0, sign <= 0, sign < 0, sign >= 0, sign > 0)
                    .get(RELATIONS.indexOf(relation));
        };
    }

    /** Declares a float without bounds, with its exact range, or with bounds that cut solutions off. */
    private String declare(IntFunction<Fraction> function) {
        Term term = new Term(
                "f" + floats.size(),
                IntStream.range(0, ASSIGNMENTS).mapToObj(function).toList());
        List<Fraction> sorted = term.values().stream().sorted().toList();
        int kind = random.nextInt(5);
        int cut = kind == 0 ? ASSIGNMENTS / 4 : 1;
        Fraction lower = sorted.get(random.nextInt(cut));
        Fraction upper = sorted.get(ASSIGNMENTS - 1 - random.nextInt(cut));
        exclude(at -> term.at(at).compareTo(lower) < 0 || term.at(at).compareTo(upper) > 0);
        String domain = kind == 1 || sorted.get(0).equals(sorted.get(ASSIGNMENTS - 1))
                ? "float"
                : text(lower) + ".." + text(upper);
        declarations.add("var " + domain + ": " + term.text() + " :: output_var;");
        printers.add(at -> term.text() + " = " + term.at(at).toDecimal().toPlainString() + ";\n");
        floats.add(term);
        return term.text();
    }

    private String bool(String annotation) {
        String name = "b" + booleans++;
        declarations.add("var bool: " + name + annotation + ";");
        return name;
    }

    private Term operand() {
        return random.nextInt(6) == 0 ? literal(fraction()) : floats.get(random.nextInt(floats.size()));
    }

    private Fraction fraction() {
        int denominator = DENOMINATORS[random.nextInt(DENOMINATORS.length)];
        return Fraction.of(random.nextInt(25) - 12).dividedBy(Fraction.of(denominator));
    }

    private Term literal(Fraction value) {
        return new Term(text(value), Collections.nCopies(ASSIGNMENTS, value));
    }

    /** Up to two doubles away from the nearest one. */
    private String text(Fraction value) {
        double nearest = value.doubleValue();
        double folded = nearest == 0 ? 0 : nearest + (random.nextInt(5) - 2) * Math.ulp(nearest);
        String digits = new BigDecimal(folded, new MathContext(16)).toPlainString();
        return digits.contains(".") ? digits : digits + ".0";
    }

    private void post(String name, String... arguments) {
        constraints.add("constraint " + name + Arrays.stream(arguments).collect(joining(", ", "(", ");")));
    }

    private void exclude(IntPredicate violated) {
        IntStream.range(0, ASSIGNMENTS).filter(violated).forEach(assignment -> excluded[assignment] = true);
    }

    private static Fraction least(List<Term> terms, int assignment) {
        return terms.stream()
                .map(term -> term.at(assignment))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private static String list(List<Term> terms) {
        return terms.stream().map(Term::text).collect(joining(", ", "[", "]"));
    }

    private static int digit(int assignment, int position) {
        return assignment / (int) Math.pow(SIZE, position) % SIZE;
    }
}
