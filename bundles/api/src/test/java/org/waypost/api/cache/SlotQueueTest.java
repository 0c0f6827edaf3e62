package org.waypost.api.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlotQueueTest {
    private final SlotQueue queue = new SlotQueue();

    @Test
    void anEmptyQueueHoldsNoSlot() {
        assertThat(queue.first()).isEqualTo(SlotQueue.NONE);
        assertThat(queue.contains(SlotQueue.NONE)).isFalse();
        assertThat(queue.contains(0)).isFalse();
        assertThat(queue.remove(1_000_000)).isFalse();
        assertThat(queue.isEmpty()).isTrue();
    }

    @Test
    void behavesAsALinkedSetUnderRandomChanges() {
        var random = new SplittableRandom(1);
        var model = new LinkedHashSet<Integer>();
        for (int step = 0; step < 3000; step++) {
            int slot = random.nextInt(100);
            boolean held = model.remove(slot);
            assertThat(queue.contains(slot)).isEqualTo(held);
            if (random.nextBoolean()) {
                queue.addLast(slot);
                model.add(slot);
            } else {
                assertThat(queue.remove(slot)).isEqualTo(held);
            }
            assertThat(inOrder()).isEqualTo(List.copyOf(model));
            assertThat(queue.size()).isEqualTo(model.size());
        }
    }

    private List<Integer> inOrder() {
        return IntStream.iterate(queue.first(), slot -> slot != SlotQueue.NONE, queue::next)
                .boxed()
                .toList();
    }
}
