package org.waypost.sync.psync;

import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.waypost.packet.MalformedPacketException;
import org.waypost.packet.Name;

/** PSync's invertible Bloom lookup table, in the size that NLSR uses: three blocks of 40 cells. */
final class Iblt {
    private static final int BLOCKS = 3;
    private static final int BLOCK_CELLS = 40;
    private static final int CELLS = BLOCKS * BLOCK_CELLS;
    private static final int SEED = 11;

    static final int BYTES = CELLS * 3 * Integer.BYTES;

    /** The keys that only one of two tables has; all of them only if {@code complete}. */
    record Difference(boolean complete, Set<Integer> ours, Set<Integer> theirs) {}

    private final int[] counts = new int[CELLS];
    private final int[] keySums = new int[CELLS];
    private final int[] checkSums = new int[CELLS];

    static int keyOf(Name prefix, long number) {
        return Murmur3.hash(SEED, SyncContent.entryOf(prefix, number).encodeValue());
    }

    static Iblt decode(byte[] bytes) throws MalformedPacketException {
        if (bytes.length != BYTES) {
            throw new MalformedPacketException("a PSync table has " + BYTES + " bytes");
        }
        Iblt table = new Iblt();
        ByteBuffer input = ByteBuffer.wrap(bytes);
        for (int cell = 0; cell < CELLS; cell++) {
            table.counts[cell] = input.getInt();
            table.keySums[cell] = input.getInt();
            table.checkSums[cell] = input.getInt();
        }
        return table;
    }

    byte[] encode() {
        ByteBuffer output = ByteBuffer.allocate(BYTES);
        for (int cell = 0; cell < CELLS; cell++) {
            output.putInt(counts[cell]).putInt(keySums[cell]).putInt(checkSums[cell]);
        }
        return output.array();
    }

    void insert(int key) {
        add(key, 1);
    }

    void erase(int key) {
        add(key, -1);
    }

    Difference minus(Iblt other) {
        Iblt rest = new Iblt();
        for (int cell = 0; cell < CELLS; cell++) {
            rest.counts[cell] = counts[cell] - other.counts[cell];
            rest.keySums[cell] = keySums[cell] ^ other.keySums[cell];
            rest.checkSums[cell] = checkSums[cell] ^ other.checkSums[cell];
        }
        return rest.peel();
    }

    /** An honest key empties a cell for good. A forged table could be peeled for ever. */
    private Difference peel() {
        Set<Integer> ours = new LinkedHashSet<>();
        Set<Integer> theirs = new LinkedHashSet<>();
        int peeled = 0;
        int barren = 0;
        for (int cell = 0; barren < CELLS && peeled < CELLS; cell = (cell + 1) % CELLS) {
            if (isPure(cell)) {
                (counts[cell] == 1 ? ours : theirs).add(keySums[cell]);
                add(keySums[cell], -counts[cell]);
                peeled++;
                barren = 0;
            } else {
                barren++;
            }
        }
        return new Difference(IntStream.range(0, CELLS).allMatch(this::isEmpty), ours, theirs);
    }

    private boolean isPure(int cell) {
        return (counts[cell] == 1 || counts[cell] == -1)
                && checkSums[cell] == Murmur3.hash(SEED, keySums[cell]);
    }

    private boolean isEmpty(int cell) {
        return (counts[cell] | keySums[cell] | checkSums[cell]) == 0;
    }

    private void add(int key, int count) {
        int check = Murmur3.hash(SEED, key);
        for (int block = 0; block < BLOCKS; block++) {
            int cell =
                    block * BLOCK_CELLS
                            + Integer.remainderUnsigned(Murmur3.hash(block, key), BLOCK_CELLS);
            counts[cell] += count;
            keySums[cell] ^= key;
            checkSums[cell] ^= check;
        }
    }
}
