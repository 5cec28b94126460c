package dev.hasp.api.resource;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, Page.SIZE})
    void rowsThatFitAreTheLastPage(int count) {
        assertThat(Page.of(rows(count), String::valueOf)).isEqualTo(new Page<>(rows(count), null));
    }

    @Test
    void theCursorNamesTheLastRowThatIsShown() {
        assertThat(Page.of(rows(Page.SIZE + 1), String::valueOf)).isEqualTo(new Page<>(rows(Page.SIZE), "100"));
    }

    private static List<Integer> rows(int count) {
        return IntStream.rangeClosed(1, count).boxed().toList();
    }
}
