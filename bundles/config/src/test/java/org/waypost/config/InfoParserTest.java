package org.waypost.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.api.config.ConfigException;
import org.waypost.api.config.ConfigNode;
import org.waypost.api.config.Location;

class InfoParserTest {
    private static final String CLEAN = "a ; first\n{\n  b 1\n  c \"x y\"\n}\nd é\n";
    private static final String TREE = "a{b=1 c=x y} d=é";

    @TempDir Path directory;

    static String shape(List<ConfigNode> nodes) {
        return nodes.stream()
                .map(
                        node ->
                                node.key()
                                        + (node.value().isEmpty() ? "" : "=" + node.value())
                                        + (node.children().isEmpty()
                                                ? ""
                                                : "{" + shape(node.children()) + "}"))
                .collect(Collectors.joining(" "));
    }

    private static String parse(String text) throws ConfigException {
        return shape(ConfigFile.parse("nfd", text).entries());
    }

    private String read(byte[] bytes) throws IOException, ConfigException {
        return shape(
                ConfigFile.read("nfd", Files.write(directory.resolve("my nfd.conf"), bytes))
                        .entries());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsEachEncodingWithOrWithoutItsMark(String encoding) throws Exception {
        assertThat(read(CLEAN.getBytes(Charset.forName(encoding)))).isEqualTo(TREE);
        assertThat(read(((char) 0xfeff + CLEAN).getBytes(Charset.forName(encoding))))
                .isEqualTo(TREE);
    }

    @Test
    void lineEndsAndBlanksMakeNoDifference() throws Exception {
        for (String text :
                List.of(
                        CLEAN.replace("\n", "\r\n"),
                        CLEAN.replace('\n', '\r'),
                        CLEAN.replace("  ", "\t"),
                        CLEAN.replace("b 1", "b" + (char) 0xa0 + "1"),
                        CLEAN.strip(),
                        CLEAN + "\032")) {
            assertThat(read(text.getBytes(StandardCharsets.UTF_8))).isEqualTo(TREE);
        }
    }

    @Test
    void aLegacyCodePageIsHarmlessInACommentAndRefusedInAValue() throws Exception {
        assertThat(read("a 1 ; é".getBytes(StandardCharsets.ISO_8859_1))).isEqualTo("a=1");
        assertThatThrownBy(() -> read("\na é".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContainingAll("my nfd.conf:2:", "UTF-8");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a{b 1}|a{b=1}", "a{b{c 1}} d 2|a{b{c=1}} d=2", "a{} b|a b", "a 1{ b }|a=1{b}",
                        "a 1 b 2 c|a=1 b=2 c",
                "a 1 a 2|a=1 a=2", "a 1;b|a=1", "a \"1;}\"|a=1;}", "r <a>{1,3}|r=<a>{1,3}",
                        "f{r <>{1,3}}|f{r=<>{1,3}}",
                "r ^<>{1,3}<b>$|r=^<>{1,3}<b>$", "e \\\\1\\\\2|e=\\1\\2", "\"a b\" \"\\\"\"|a b=\"",
                        "a b#c|a=b#c"
            })
    void cutsWords(String text, String expected) throws Exception {
        assertThat(parse(text)).isEqualTo(expected);
    }

    @Test
    void aQuotedValueGoesOnAfterABackslash() throws Exception {
        assertThat(parse("a \"x\" \\ ; more\n  \"y\"\nb")).isEqualTo("a=xy b");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a {|never closed",
                "}|closes no block",
                "{ a }|no key",
                "a \"x|not closed",
                "a C:\\keys|unknown escape",
                "a x\\|unknown escape",
                "# note|Use \";\"",
                "a 1 # note|Use \";\"",
                "a “x y”|typographic",
                "#include x|#include \"file\"",
                "#include \"absent\"|no such file",
                "a \"x\" \\|next line"
            })
    void aMistakeIsNamedWithItsLine(String text, String cause) {
        assertThatThrownBy(() -> parse("ok {}\n" + text))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("nfd.conf:2: ")
                .hasMessageContaining(cause);
    }

    @Test
    void controlCharactersNeverReachAMessage() {
        assertThatThrownBy(() -> parse("a \033[2J"))
                .hasMessageContaining("\\u001b[2J")
                .hasMessageNotContaining("\033");
    }

    @Test
    void anIncludedFileLandsInTheBlockAndKeepsItsOwnLines() throws Exception {
        Path part = Files.writeString(directory.resolve("a part"), "\nb 1");
        Path main = Files.writeString(directory.resolve("main"), "a {\n#include \"a part\"\nc }");
        List<ConfigNode> nodes = ConfigFile.read("nfd", main).entries();
        assertThat(shape(nodes)).isEqualTo("a{b=1 c}");
        assertThat(nodes.get(0).children().get(0).location()).isEqualTo(new Location(part, 2));
    }

    @Test
    void everyDimensionIsBounded() throws Exception {
        Path loop = Files.writeString(directory.resolve("loop"), "#include \"loop\"");
        assertThatThrownBy(() -> ConfigFile.read("nfd", loop))
                .hasMessageContaining("include itself");
        Files.writeString(directory.resolve("empty"), "");
        Path many =
                Files.writeString(directory.resolve("many"), "#include \"empty\"\n".repeat(1001));
        assertThatThrownBy(() -> ConfigFile.read("nfd", many))
                .hasMessageContaining("many:1001: more than 1000");
        assertThatThrownBy(() -> parse("a{".repeat(100_000)))
                .hasMessageContaining("deeper than 64");
        assertThatThrownBy(() -> parse("a\n".repeat(500_001))).hasMessageContaining("500000 keys");
        assertThatThrownBy(() -> read(new byte[InfoParser.MOST_BYTES + 1]))
                .hasMessageContaining("16 MiB");
        assertThatThrownBy(() -> ConfigFile.read("nfd", directory))
                .hasMessageContaining("is a directory");
    }
}
