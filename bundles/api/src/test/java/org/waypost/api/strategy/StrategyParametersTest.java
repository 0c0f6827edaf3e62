package org.waypost.api.strategy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.waypost.packet.Name;

class StrategyParametersTest {
    private static StrategyParameters parse(String uri) {
        return StrategyParameters.parse(Name.parse(uri));
    }

    @Test
    void readsValuesAndFallsBackForAbsentKeys() {
        var parameters = parse("/count~7/factor~1.5/word~a~b");
        assertThat(parameters.integer("count", 1, 7)).isEqualTo(7);
        assertThat(parameters.decimal("factor", 2, 1)).isEqualTo(1.5);
        assertThat(parameters.text("word")).contains("a~b");
        assertThat(parameters.integer("absent", 3, 0)).isEqualTo(3);
        assertThat(parameters.decimal("absent", 2, 0)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"/plain", "/~1", "/key~"})
    void refusesAComponentThatIsNoPair(String uri) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse(uri))
                .withMessageContaining("key~value");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "1.5", "ten", "1e3", "2147483648", "99999999999999999999"})
    void refusesWhatIsNoWholeNumberInRange(String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse("/count~" + value).integer("count", 1, 1))
                .withMessage(
                        "count is " + value + ", but must be a whole number from 1 to 2147483647");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.99", "-2", "NaN", "Infinity", "2f", "0x10", "1.2.3"})
    void refusesWhatIsNoDecimalInRange(String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse("/factor~" + value).decimal("factor", 2, 1))
                .withMessageStartingWith("factor is " + value);
    }

    @Test
    void aRefusalCarriesNoControlCharacter() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parse("/count~%1B%0A").integer("count", 1, 1))
                .withMessageStartingWith("count is %1B%0A,");
    }

    @Test
    void aStrategyMayRefuseAllParameters() {
        parse("/").requireNone();
        assertThatIllegalArgumentException().isThrownBy(parse("/a~1")::requireNone);
    }
}
