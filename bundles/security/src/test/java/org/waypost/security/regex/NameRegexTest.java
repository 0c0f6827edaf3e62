package org.waypost.security.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.waypost.packet.Name;

class NameRegexTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            textBlock =
                    """
                    ^<a><b>$ /a/b true
                    ^<a><b>$ /a/b/c false
                    ^<a> /ab false
                    <b> /a/b/c true
                    <b>$ /a/b/c false
                    ^$ / true
                    ^<>$ / false
                    ^[<a><b>]+$ /b/a/b true
                    ^[^<a><b>]*$ /c/b false
                    ^<a>?<b>$ /b true
                    ^<>{2}$ /a/b/c false
                    ^<>{2,}$ /a/b/c true
                    ^<>{,2}$ /a/b/c false
                    ^<>{1,3}$ /a/b/c true
                    ^(<a>*)*<b>$ /a/a/b true
                    ^<%C1.Router>$ /%C1.Router true
                    ^<a|bc>$ /bc true
                    ^<a|bc>$ /abc false
                    ^<v=\\d+>$ /v=12 true
                    ^<[[:digit:]x-z]{2}>$ /1y true
                    ^<(?!KEY).*>$ /KEY false
                    ^<(a+?)\\1>$ /aaaa true
                    """)
    void matches(String regex, String name, boolean expected) {
        assertThat(new NameRegex(regex).matches(Name.parse(name))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ' ',
            textBlock =
                    """
                    ^(<>*)<KEY>(<>*)$ \\2<x>\\1 /a/KEY/b/KEY/c /c/x/a/KEY/b
                    ^(<>)*$ \\1 /a/b/c /c
                    ^(<a>(<b>))(<c>) \\3\\2\\1 /a/b/c /c/b/a/b
                    ^<(.*)\\.(.*)>(<>) \\2\\1\\3 /ucla.edu/x /edu/ucla/x
                    ^[<a(.)><b(.)>]$ \\1\\2 /bz /z
                    ^(<x>)?<a>$ \\1 /a /
                    <k>(<>) \\1 /a/k/1/k/2 /2
                    <k>(<>) \\1 /k/1/k/2 /1
                    <b> \\0 /a/b/c /a/b/c
                    """)
    void expands(String regex, String template, String name, String expected) {
        assertThat(new NameRegex(regex).expansion(template).apply(Name.parse(name)))
                .contains(Name.parse(expected));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    ^<a | a < is not closed
                    (<a> | a ( is not closed
                    <a>) | closes no group
                    [<a> | a [ is not closed
                    /a/b | expected a <component>
                    <a>{3,1} | counts backwards
                    <a>{} | a repetition must be
                    (<a>{999}){999} | exceeds 2000 steps
                    <(a> | Unclosed group
                    <a.]{2,3})(?!q)> | Unmatched closing
                    <*> | nothing to repeat
                    <(?i)a> | unsupported syntax
                    """)
    void badSyntaxNamesItsCause(String regex, String cause) {
        assertThatThrownBy(() -> new NameRegex(regex))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void nestedRepetitionsOfComponentsGetAnAnswer() {
        assertThat(new NameRegex("((<>*)*<a>*)*<b>$").matches(Name.parse("/a".repeat(2000))))
                .isFalse();
    }

    @Test
    void runawayExpressionsWithinAComponentAreGivenUp() {
        Name name = Name.parse("/" + "a".repeat(8000));
        for (String runaway :
                List.of(
                        "<(.*a){20}b>",
                        "<(a|b)+>",
                        "<" + "(|)".repeat(60) + "(?!)>",
                        "<(((){9999}){9999}){9999}>",
                        "<" + "^?".repeat(60) + "(?!)>")) {
            assertThatThrownBy(() -> new NameRegex(runaway).matches(name), runaway)
                    .isInstanceOf(RegexLimitException.class);
        }
    }

    @Test
    void agreesWithJavaOnRandomPatternsOfOneLetterComponents() {
        Random random = new Random(7);
        String[] atoms = {"<a>", "<b>", "<>", "[<a><c>]", "[^<a>]"};
        String[] repeats = {"", "", "*", "+", "?", "{2}", "{1,2}", "{1,}"};
        for (int round = 0; round < 3000; round++) {
            StringBuilder regex = new StringBuilder("^");
            for (int part = 0; part < 3; part++) {
                regex.append('(')
                        .append(atoms[random.nextInt(5)])
                        .append(repeats[random.nextInt(8)])
                        .append(')');
            }
            String letters =
                    random.ints(random.nextInt(7), 'a', 'd')
                            .mapToObj(Character::toString)
                            .collect(Collectors.joining());
            Matcher java =
                    Pattern.compile(regex.toString().replace("<>", ".").replaceAll("[<>]", ""))
                            .matcher(letters);
            Optional<Name> expected =
                    java.find()
                            ? Optional.of(nameOf(java.group(2) + "x" + java.group(1)))
                            : Optional.empty();

            assertThat(
                            new NameRegex(regex.toString())
                                    .expansion("\\2<x>\\1")
                                    .apply(nameOf(letters)))
                    .as("%s on %s", regex, letters)
                    .isEqualTo(expected);
        }
    }

    private static Name nameOf(String letters) {
        return Name.parse("/" + String.join("/", letters.split("", -1)).replaceAll("/$", ""));
    }
}
