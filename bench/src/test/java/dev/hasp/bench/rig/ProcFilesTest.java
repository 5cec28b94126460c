package dev.hasp.bench.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProcFilesTest {

    @Test
    void aNameMayHoldSpacesAndBrackets() {
        assertThat(ProcFiles.Stat.parse("42 (a) b) S 7 42 42 0 -1 0 0 0 0 0 11 2 30 4 20 0 1"))
                .isEqualTo(new ProcFiles.Stat(42, "a) b", 'S', 7, 130, 470));
    }

    @Test
    void aFamilyHasGrandchildrenAndNoStrangers() {
        List<ProcFiles.Stat> all = List.of(process(4, 3), process(3, 2), process(2, 1), process(5, 1));

        assertThat(ProcFiles.family(all, List.of(2L)))
                .extracting(ProcFiles.Stat::pid)
                .containsExactly(4L, 3L, 2L);
    }

    private static ProcFiles.Stat process(long pid, long parent) {
        return new ProcFiles.Stat(pid, "", 'S', parent, 0, 0);
    }
}
