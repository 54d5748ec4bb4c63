package dev.packsight.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SubsetsTest {

    private static final List<String> ITEMS = List.of("a", "b", "c", "d", "e", "f", "g");

    @Test
    void thinningSpansTheList() {
        assertThat(Subsets.evenly(ITEMS, 3)).containsExactly("a", "c", "e");
        assertThat(Subsets.evenly(ITEMS, 100)).isEqualTo(ITEMS);
        assertThat(Subsets.evenly(new int[] {5, 6, 7, 8}, 2)).containsExactly(5, 7);
    }

    @Test
    void itemsAreDealtToFoldsInTurn() {
        assertThat(Subsets.inFold(ITEMS, 1, 3)).containsExactly("b", "e");
        assertThat(Subsets.outsideFold(ITEMS, 1, 3)).containsExactly("a", "c", "d", "f", "g");
    }

    @Test
    void aSpreadOrderBeginsAllOverTheListAndLeavesNothingOut() {
        assertThat(Subsets.spreadFirst(List.of(0, 1, 2, 3, 4, 5, 6), 3)).containsExactly(0, 3, 6, 1, 4, 2, 5);
        assertThat(Subsets.spreadFirst(List.of(0, 1), 3)).containsExactly(0, 1);
    }
}
